package dev.treadmill.rpc.jsonrpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.api.Subscription;
import dev.treadmill.rpc.http.WebSocket;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.ApiException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** JSON-RPC on one WebSocket, with the subscriptions that were made on it. */
final class SocketConversation implements WebSocket.Conversation {
  private final JsonRpc rpc;
  private final WebSocket socket;
  private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;

  SocketConversation(JsonRpc rpc, WebSocket socket) {
    this.rpc = rpc;
    this.socket = socket;
  }

  @Override
  public CompletableFuture<?> receive(byte[] message) {
    List<Subscription> opened = new CopyOnWriteArrayList<>();
    return rpc.handle(message, () -> new Notifier(opened))
        .thenAccept(
            reply -> {
              // The reply carries the ids, so it must go out before their first updates.
              reply.ifPresent(json -> socket.send(Json.toBytes(json)));
              opened.forEach(Subscription::start);
              if (closed) {
                closed();
              }
            });
  }

  @Override
  public void drained() {
    subscriptions.forEach(Subscription::resume);
  }

  @Override
  public void closed() {
    closed = true;
    subscriptions.forEach(subscription -> subscription.end(Optional.empty()));
  }

  private final class Notifier implements Subscriber {
    private final List<Subscription> opened;
    private @Nullable Subscription subscription;

    Notifier(List<Subscription> opened) {
      this.opened = opened;
    }

    @Override
    public boolean isReady() {
      return socket.isWritable();
    }

    @Override
    public void opened(Subscription made) {
      subscription = made;
      subscriptions.add(made);
      opened.add(made);
    }

    @Override
    public void send(String kind, JsonNode update) {
      tell(kind.equals("revert") ? kind : "result", update);
    }

    @Override
    public void ended(Optional<ApiException> cause) {
      subscriptions.remove(subscription);
      cause.ifPresent(error -> tell("error", JsonRpc.errorObject(error)));
    }

    private void tell(String member, JsonNode value) {
      ObjectNode notification =
          Json.object().put("jsonrpc", "2.0").put("method", "ledger_subscription");
      notification
          .putObject("params")
          .put("subscription", Objects.requireNonNull(subscription).id())
          .set(member, value);
      socket.send(Json.toBytes(notification));
    }
  }
}
