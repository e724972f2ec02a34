package dev.treadmill.rpc.rest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** An answer that can be given as JSON or as BCS. Only the form that is asked for gets made. */
record Reply(
    Supplier<? extends JsonNode> json,
    Optional<Consumer<BcsWriter>> bcs,
    int status,
    Map<String, String> headers) {
  private static final String BCS = "application/x-bcs";

  static Reply of(Supplier<? extends JsonNode> json, Consumer<BcsWriter> bcs) {
    return new Reply(json, Optional.of(bcs), 200, Map.of());
  }

  /** For what is stored as BCS already. */
  static Reply of(Supplier<? extends JsonNode> json, Bytes bcs) {
    return of(json, out -> out.fixed(bcs.unwrap()));
  }

  static Reply jsonOnly(JsonNode json) {
    return new Reply(() -> json, Optional.empty(), 200, Map.of());
  }

  static Handler handler(Function<Request, Reply> route) {
    return Handler.direct(request -> route.apply(request).toResponse(request));
  }

  static Handler later(Function<Request, CompletableFuture<Reply>> route) {
    return request -> route.apply(request).thenApply(reply -> reply.toResponse(request));
  }

  static boolean wantsBcs(Request request) {
    return request.hasMediaType("Accept", BCS);
  }

  Reply withStatus(int newStatus) {
    return new Reply(json, bcs, newStatus, headers);
  }

  Reply withHeader(String name, Optional<String> value) {
    return value.map(present -> new Reply(json, bcs, status, Map.of(name, present))).orElse(this);
  }

  Response toResponse(Request request) {
    if (!wantsBcs(request)) {
      return Response.json(json.get()).withStatus(status).withHeaders(headers);
    }
    Consumer<BcsWriter> writer =
        bcs.orElseThrow(
            () ->
                new ApiException(ErrorCode.BCS_NOT_SUPPORTED, "This route answers in JSON only."));
    return new Response(status, BCS, Bytes.wrap(BcsWriter.encode(writer)), headers);
  }
}
