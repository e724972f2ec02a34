package dev.treadmill.rpc.http;

import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.protocol.ApiException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Answers a request. It starts on an event loop, and must never block its thread on the chain. */
@FunctionalInterface
public interface Handler {
  CompletableFuture<Response> handle(Request request);

  static Handler direct(Function<Request, Response> handler) {
    return request -> CompletableFuture.completedFuture(handler.apply(request));
  }

  /** The same handler, started on a worker, where it may take its time. */
  default Handler onWorker() {
    return request ->
        CompletableFuture.completedFuture(request)
            .thenComposeAsync(this::answer, request.workers());
  }

  /** As {@link #handle}, with every failure turned into its reply. */
  default CompletableFuture<Response> answer(Request request) {
    return Futures.attempt(() -> handle(request))
        .exceptionally(failure -> Response.error(ApiException.from(failure)));
  }
}
