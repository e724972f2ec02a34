package dev.treadmill.rpc.rest;

import dev.treadmill.fork.NetworkClient;
import dev.treadmill.rpc.api.Fork;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Hash;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** On a fork, passes what is asked of the time before it on to the network. Only reads go there. */
final class PastRoutes {
  private static final Pattern BY_HASH =
      Pattern.compile("/v1/transactions/by_hash/((?:0x)?\\p{XDigit}{64})");
  private static final Pattern BY_VERSION =
      Pattern.compile("/v1/(?:transactions|blocks)/by_version/([0-9]{1,18})");
  private static final Pattern BY_HEIGHT = Pattern.compile("/v1/blocks/by_height/([0-9]{1,18})");
  private static final Pattern STATE =
      Pattern.compile(
          "/v1/(view|accounts/\\w+(/(resources?|modules?|balance)(/[\\w%:<>,]+)?)?|tables/\\w+/(raw_)?item|experimental/state_values/raw)");

  private final Fork fork;

  private PastRoutes(Fork fork) {
    this.fork = fork;
  }

  /** What the fork has no answer to is tried on the network, if it is about the network's time. */
  static Handler behind(Handler own, Fork fork) {
    PastRoutes past = new PastRoutes(fork);
    return request ->
        own.answer(request)
            .thenCompose(
                reply ->
                    reply.status() == 404 || reply.status() == 410
                        ? Handler.direct(again -> past.answer(again).orElse(reply))
                            .onWorker()
                            .answer(request)
                        : CompletableFuture.completedFuture(reply));
  }

  private Optional<Response> answer(Request request) {
    String path = request.rawPath();
    if (STATE.matcher(path).matches()
        && request.u64("ledger_version").filter(fork::isBefore).isPresent()) {
      return Optional.of(pass(request, request.target()));
    }
    if (!request.method().equals("GET")) {
      return Optional.empty();
    }
    if (path.equals("/v1/transactions")) {
      // The page must not run on into what the network did after the fork.
      return request
          .u64("start")
          .filter(fork::isBefore)
          .map(
              start ->
                  pass(
                      request,
                      path
                          + "?start="
                          + start
                          + "&limit="
                          + Math.min(
                              Limits.page(
                                  request.limit(), Limits.DEFAULT_PAGE, Limits.HISTORY_PAGE),
                              fork.version() - start + 1)));
    }
    boolean isPast =
        part(BY_VERSION, path).map(Long::valueOf).filter(fork::isBefore).isPresent()
            || part(BY_HEIGHT, path).map(Long::valueOf).filter(fork::isBeforeHeight).isPresent()
            || part(BY_HASH, path).map(Hash::parse).flatMap(fork::transaction).isPresent();
    return isPast ? Optional.of(pass(request, request.target())) : Optional.empty();
  }

  private Response pass(Request request, String target) {
    String accept =
        request.hasMediaType("Accept", NetworkClient.BCS) ? NetworkClient.BCS : NetworkClient.JSON;
    String view = "application/x.aptos.view_function+bcs";
    NetworkClient.Reply reply =
        fork.ask(
            target
                .replaceAll("[^\\w/?&=%:,.<>-]", "")
                .replace("<", "%3C")
                .replace(">", "%3E")
                .replaceAll("%(?!\\p{XDigit}{2})", "%25"),
            accept,
            request.hasMediaType("Content-Type", view) ? view : NetworkClient.JSON,
            request.method().equals("POST") ? request.body() : null);
    // The type is ours to choose, or a network could serve a page from the explorer's origin.
    Response response =
        new Response(
            reply.status(),
            reply.status() == 200 ? accept : NetworkClient.JSON,
            reply.body(),
            Map.of());
    return reply
        .cursor()
        .filter(cursor -> cursor.matches("\\w+"))
        .map(cursor -> response.withHeader("X-Aptos-Cursor", cursor))
        .orElse(response);
  }

  private static Optional<String> part(Pattern form, String path) {
    return Optional.of(form.matcher(path)).filter(Matcher::matches).map(found -> found.group(1));
  }
}
