package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WebSocketTest {
  @AutoClose private final TestNode node = TestNode.start();

  private final BlockingQueue<JsonNode> received = new LinkedBlockingQueue<>();

  /** Reads a message only when the test asks for one. */
  @AutoClose("abort")
  private final WebSocket socket =
      Http.CLIENT
          .newWebSocketBuilder()
          .buildAsync(
              URI.create(node.http().url().replace("http", "ws")),
              new WebSocket.Listener() {
                private final StringBuilder text = new StringBuilder();

                @Override
                public void onOpen(WebSocket opened) {}

                @Override
                public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                  text.append(part);
                  if (last) {
                    received.add(
                        Json.parseTrusted(text.toString().getBytes(StandardCharsets.UTF_8)));
                    text.setLength(0);
                  } else {
                    from.request(1);
                  }
                  return null;
                }
              })
          .join();

  @Test
  void eventsAreFilteredAndStopOnRequest() throws Exception {
    JsonNode id =
        call("ledger_subscribe", "topic", "events", "type", "0x1::fungible_asset::Deposit");

    node.fundedKey();

    JsonNode update = next().get("params");
    assertThat(update.get("subscription")).isEqualTo(id);
    assertThat(update.at("/result/data/amount").asLong()).isEqualTo(Client.FUNDS);
    assertThat(call("ledger_unsubscribe", "subscription", id).asBoolean()).isTrue();
    node.fundedKey();
    assertThat(call("ledger_getInfo").get("block_height").asLong()).isEqualTo(2);
  }

  @Test
  void blocksResumeFromAVersion() throws Exception {
    node.fundedKey();
    node.fundedKey();

    call("ledger_subscribe", "topic", "blocks", "from_version", 3);
    node.fundedKey();

    assertThat(next().at("/params/result/block_height").asLong()).isEqualTo(2);
    assertThat(next().at("/params/result/block_height").asLong()).isEqualTo(3);
  }

  @Test
  void aSubscriberIsToldOfARevertAndFollowsTheNewBlocks() throws Exception {
    JsonNode snapshot = node.http().call("dev_snapshot");
    call("ledger_subscribe", "topic", "blocks");
    node.fundedKey();
    JsonNode undone = next().at("/params/result");

    node.http().call("dev_revert", "id", snapshot);
    node.fundedKey();

    assertThat(next().at("/params/revert/block_height").asText()).isEqualTo("0");
    JsonNode replacement = next().at("/params/result");
    assertThat(replacement.get("block_height")).isEqualTo(undone.get("block_height"));
    assertThat(replacement).isNotEqualTo(undone);
  }

  @Test
  void aSubscriberThatDoesNotReadStallsNothingAndMissesNothing() throws Exception {
    // Genesis is so large that these fill every buffer between the node and the client.
    int subscriptions = 8;
    ArrayNode batch = Json.array();
    IntStream.range(0, subscriptions)
        .forEach(
            i ->
                batch.add(request("ledger_subscribe", "topic", "transactions", "from_version", 0)));
    socket.sendText(Json.toText(batch), true).join();
    next();

    IntStream.range(0, 5).forEach(i -> node.fundedKey());

    Map<String, Long> expected = new HashMap<>();
    for (long left = subscriptions * (node.version() + 1); left > 0; left--) {
      JsonNode update = next().get("params");
      assertThat(update.at("/result/version").asLong() + 1)
          .isEqualTo(expected.merge(update.get("subscription").asText(), 1L, Long::sum));
    }
  }

  private JsonNode call(String method, Object... parameters) throws InterruptedException {
    socket.sendText(Json.toText(request(method, parameters)), true).join();
    return next().get("result");
  }

  private static JsonNode request(String method, Object... parameters) {
    return Http.object(
        "jsonrpc", "2.0", "id", 1, "method", method, "params", Http.object(parameters));
  }

  private JsonNode next() throws InterruptedException {
    socket.request(1);
    return Objects.requireNonNull(received.poll(1, TimeUnit.MINUTES), "Nothing arrived.");
  }
}
