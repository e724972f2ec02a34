package dev.treadmill.rpc.jsonrpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.WebSocket;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.operations.Operation;
import dev.treadmill.rpc.operations.Operations;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** JSON-RPC 2.0 over the operations, for any transport. */
public final class JsonRpc {
  private static final int PARSE_ERROR = -32700;
  private static final int INVALID_REQUEST = -32600;
  private static final int METHOD_NOT_FOUND = -32601;
  private static final int INVALID_PARAMS = -32602;
  private static final int INTERNAL_ERROR = -32603;
  private static final int REFUSED = -32000;
  private static final int NOT_FOUND = -32001;
  private static final int UNAVAILABLE = -32002;

  private static final int SMALL_BYTES = 2 << 10;
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Operations operations;
  private final ExecutorService workers;

  public JsonRpc(Operations operations, ExecutorService workers) {
    this.workers = workers;
    this.operations = operations;
  }

  /** Over plain HTTP, from an event loop. A request that needs no reply gets 204. */
  public Handler http() {
    Handler any = request -> respond(handle(request.body(), JsonRpc::cannotPush));
    Handler onWorker = any.onWorker();
    return request ->
        brief(request.body())
            .map(call -> respond(handleOne(call, JsonRpc::cannotPush, Optional.of(request.loop()))))
            .orElseGet(() -> onWorker.handle(request));
  }

  public WebSocket.Endpoint webSocket() {
    return socket -> new SocketConversation(this, socket);
  }

  /** The reply to a request or a batch, which is empty if all of it was notifications. */
  CompletableFuture<Optional<JsonNode>> handle(byte[] message, Supplier<Subscriber> subscriber) {
    JsonNode request;
    try {
      request = Json.parse(message);
    } catch (IllegalArgumentException e) {
      return refuse(NullNode.instance, PARSE_ERROR, "Invalid JSON: " + e.getMessage());
    }
    if (!request.isArray()) {
      return handleOne(request, subscriber, Optional.empty());
    }
    if (request.isEmpty() || request.size() > Limits.BATCH_LENGTH) {
      return refuse(
          NullNode.instance,
          INVALID_REQUEST,
          "A batch has 1 to %d requests, not %d.".formatted(Limits.BATCH_LENGTH, request.size()));
    }
    return new BatchRun(request, subscriber)
        .startAll()
        .thenCompose(Futures::all)
        .thenApply(
            all -> {
              ArrayNode batch = Json.array();
              all.forEach(reply -> reply.ifPresent(batch::add));
              return batch.isEmpty() ? Optional.empty() : Optional.of(batch);
            });
  }

  static ObjectNode errorObject(ApiException error) {
    int code =
        switch (error.code()) {
          case INVALID_INPUT -> error.vmStatus().isPresent() ? REFUSED : INVALID_PARAMS;
          case INTERNAL_ERROR -> INTERNAL_ERROR;
          case UNAVAILABLE, MEMPOOL_IS_FULL, HEALTH_CHECK_FAILED -> UNAVAILABLE;
          case VERSION_PRUNED, BLOCK_PRUNED -> NOT_FOUND;
          default -> error.code().httpStatus() == 404 ? NOT_FOUND : REFUSED;
        };
    return errorObject(code, error.getMessage())
        .set("data", Response.errorBody(error).without("message"));
  }

  private CompletableFuture<Optional<JsonNode>> handleOne(
      JsonNode request, Supplier<Subscriber> subscriber, Optional<Executor> loop) {
    JsonNode id = request.path("id");
    boolean validId = id.isTextual() || id.isNumber() || id.isNull();
    Optional<String> fault = fault(request, validId || id.isMissingNode());
    if (fault.isPresent()) {
      return refuse(validId ? id : NullNode.instance, INVALID_REQUEST, fault.get());
    }
    JsonNode parameters = request.hasNonNull("params") ? request.get("params") : Json.object();
    return invoke(request.get("method").textValue(), parameters, subscriber, loop)
        .thenApply(
            outcome -> validId ? Optional.of(envelope(id).setAll(outcome)) : Optional.empty());
  }

  /** The reply's {@code result} or {@code error} member. */
  private CompletableFuture<ObjectNode> invoke(
      String method,
      JsonNode parameters,
      Supplier<Subscriber> subscriber,
      Optional<Executor> loop) {
    if (method.equals("rpc.discover")) {
      return CompletableFuture.completedFuture(Json.object().set("result", operations.openRpc()));
    }
    Optional<Operation> operation = operations.find(method);
    if (operation.isEmpty()) {
      String message = "There is no method '" + method + "'. rpc.discover lists those there are.";
      return CompletableFuture.completedFuture(
          Json.object().set("error", errorObject(METHOD_NOT_FOUND, message)));
    }
    return operation
        .get()
        .invoke(parameters, subscriber, loop)
        .handle(
            (result, failure) ->
                failure == null
                    ? Json.object().set("result", result)
                    : Json.object().set("error", errorObject(ApiException.from(failure))));
  }

  private static Optional<JsonNode> brief(byte[] message) {
    try {
      return Optional.of(message)
          .filter(bytes -> bytes.length <= SMALL_BYTES)
          .map(Json::parse)
          .filter(request -> Operations.BRIEF.contains(request.path("method").asText()));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private static CompletableFuture<Response> respond(CompletableFuture<Optional<JsonNode>> reply) {
    return reply.thenApply(json -> json.map(Response::json).orElseGet(Response::noContent));
  }

  private static Optional<String> fault(JsonNode request, boolean validId) {
    if (!"2.0".equals(request.path("jsonrpc").textValue())) {
      return Optional.of("A request is an object with \"jsonrpc\": \"2.0\".");
    }
    if (!request.path("method").isTextual()) {
      return Optional.of("'method' must be a string.");
    }
    if (request.hasNonNull("params") && !request.get("params").isContainerNode()) {
      return Optional.of("'params' must be an object or an array.");
    }
    return validId ? Optional.empty() : Optional.of("'id' must be a string, a number or null.");
  }

  private static CompletableFuture<Optional<JsonNode>> refuse(
      JsonNode id, int code, String message) {
    return CompletableFuture.completedFuture(
        Optional.of(envelope(id).set("error", errorObject(code, message))));
  }

  private static ObjectNode envelope(JsonNode id) {
    return Json.object().put("jsonrpc", "2.0").set("id", id);
  }

  private static ObjectNode errorObject(int code, String message) {
    return Json.object().put("code", code).put("message", message);
  }

  private static Subscriber cannotPush() {
    throw ApiException.invalid(
        "A subscription needs a WebSocket. Connect to this port with ws://.");
  }

  /** Starts a batch's requests in order, and now and then hands its worker to other clients. */
  private final class BatchRun {
    private final JsonNode requests;
    private final Supplier<Subscriber> subscriber;
    private final List<CompletableFuture<Optional<JsonNode>>> replies = new ArrayList<>();
    private final AtomicLong replyBytes = new AtomicLong();

    BatchRun(JsonNode requests, Supplier<Subscriber> subscriber) {
      this.requests = requests;
      this.subscriber = subscriber;
    }

    CompletableFuture<List<CompletableFuture<Optional<JsonNode>>>> startAll() {
      long turnBegan = System.nanoTime();
      while (replies.size() < requests.size()) {
        if (System.nanoTime() - turnBegan > TURN_NANOS) {
          return CompletableFuture.completedFuture(this)
              .thenComposeAsync(BatchRun::startAll, workers);
        }
        replies.add(start(requests.get(replies.size())));
      }
      return CompletableFuture.completedFuture(replies);
    }

    private CompletableFuture<Optional<JsonNode>> start(JsonNode request) {
      if (replyBytes.get() > Limits.BATCH_REPLY_BYTES && request.has("id")) {
        return refuse(
            request.get("id"),
            UNAVAILABLE,
            "Not run: the batch's replies have reached "
                + (Limits.BATCH_REPLY_BYTES >> 20)
                + " MiB.");
      }
      return handleOne(request, subscriber, Optional.empty())
          .thenApply(
              reply -> {
                reply.ifPresent(json -> replyBytes.addAndGet(Json.toBytes(json).length));
                return reply;
              });
    }
  }
}
