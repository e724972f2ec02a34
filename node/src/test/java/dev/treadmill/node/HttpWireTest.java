package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** HTTP itself, as bytes on a socket. */
class HttpWireTest {
  private static TestNode node;

  @BeforeAll
  static void start() {
    node = TestNode.start();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @Test
  void pipelinedRequestsAreAnsweredInOrderUntilAForeignHostIsNamed() throws IOException {
    String replies =
        exchange(
            """
            GET /v1/blocks/by_height/0?with_transactions=true HTTP/1.1
            Host: localhost

            GET /v1/nothing HTTP/1.1
            Host: [::1]:80

            GET /v1 HTTP/1.1
            Host: rebound.test

            """);

    assertThat(statuses(replies)).containsExactly(200, 404, 403);
    assertThat(replies).contains("--allow-host rebound.test");
  }

  @Test
  void aLongPipelineOfRequestsThatNeedNoWorkerIsAnsweredWhole() throws IOException {
    String replies =
        exchange(
            "GET /v1 HTTP/1.1\n\n" + "GET /x HTTP/1.1\n\n".repeat(2000) + "GET /v1 HTTP/1.0\n\n");

    assertThat(statuses(replies)).hasSize(2002).startsWith(200, 404).endsWith(404, 200);
  }

  @Test
  void headGivesTheLengthOfABodyThatItLeavesOut() throws IOException {
    String whole = exchange("GET /v1/nothing HTTP/1.0\n\n");
    String head = exchange("HEAD /v1/nothing HTTP/1.0\n\n");

    int length = whole.length() - whole.indexOf("\r\n\r\n") - 4;
    assertThat(length).isPositive();
    assertThat(head).contains("content-length: " + length + "\r\n").endsWith("\r\n\r\n");
  }

  @Test
  void aConnectionIsKeptOrClosedAsItsClientAsks() throws IOException {
    String replies =
        exchange(
            "GET /v1 HTTP/1.0\nConnection: keep-alive\n\nGET /v1 HTTP/1.1\nConnection: close\n\n");

    assertThat(statuses(replies)).containsExactly(200, 200);
    assertThat(replies).containsSubsequence("connection: keep-alive", "connection: close");
  }

  @Test
  void whatFollowsARequestToCloseIsNotRun() throws IOException {
    String mint = "POST /mint?amount=1&address=0xb0b HTTP/1.1\nContent-Length: 0\n%s\n";

    assertThat(statuses(exchange("GET /x HTTP/1.1\nConnection: close\n\n" + mint.formatted(""))))
        .containsExactly(404);
    assertThat(statuses(exchange("GET /x HTTP/1.1\nHost: rebound.test\n\n" + mint.formatted(""))))
        .containsExactly(403);
    assertThat(statuses(exchange(mint.formatted("Connection: close\n")))).containsExactly(200);

    assertThat(node.http().call("ledger_getBalance", "address", "0xb0b").asText()).isEqualTo("1");
  }

  @Test
  void aWebSocketFrameBeyondTheLimitIsRefusedWithItsCause() throws IOException {
    try (Socket socket =
        connect(
            "GET / HTTP/1.1\nUpgrade: websocket\nConnection: Upgrade\nSec-WebSocket-Version: 13\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\n\n")) {
      InputStream in = socket.getInputStream();
      StringBuilder handshake = new StringBuilder();
      while (handshake.indexOf("\r\n\r\n") < 0) {
        handshake.append((char) in.readNBytes(1)[0]);
      }
      // The head of a masked text frame with a length of eight bytes, and its mask.
      socket
          .getOutputStream()
          .write(
              ByteBuffer.allocate(14)
                  .putShort((short) 0x81ff)
                  .putLong(Limits.BODY_BYTES + 1L)
                  .array());

      ByteBuffer close = ByteBuffer.wrap(in.readAllBytes());
      assertThat(close.getShort(2)).isEqualTo((short) 1009);
    }
  }

  @Test
  void aSmallTransactionWithALongTextIsAnsweredWhole() {
    Ed25519Key key = node.fundedKey();
    String field = "f".repeat(200);
    node.publish(
        key,
"""
module me::wordy {
    struct Flag has drop, store { %1$s: bool }
    #[event] struct Flags has drop, store { all: vector<Flag> }
    entry fun raise() {
        let all = vector[];
        for (_i in 0..400) all.push_back(Flag { %1$s: true });
        aptos_framework::event::emit(Flags { all })
    }
}
"""
            .formatted(field));
    String hash =
        node.run(key, EntryFunction.of(key.address() + "::wordy::raise")).get("hash").asText();

    JsonNode reply = node.http().get("/v1/transactions/by_hash/" + hash).json();

    assertThat(reply.at("/events/0/data/all/399/" + field).asBoolean()).isTrue();
  }

  @Test
  void aClientThatAsksFirstIsToldWhetherToSendItsBody() throws IOException {
    String post = "POST / HTTP/1.1\nExpect: %s\nContent-Length: %d\n\n";
    String call = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"ledger_getInfo\"}";

    String replies =
        exchange(
            post.formatted("100-continue", Limits.BODY_BYTES + 1)
                + post.formatted("a-miracle", 1)
                + post.formatted("100-continue", call.length())
                    .replace("\n\n", "\nConnection: close\n\n")
                + call);

    assertThat(statuses(replies)).containsExactly(413, 417, 100, 200);
    assertThat(replies).containsSubsequence("MiB at most", "100-continue", "ledger_version");
  }

  /** Sends the text, and reads until the node closes the connection. */
  private static String exchange(String requests) throws IOException {
    try (Socket socket = connect(requests)) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static Socket connect(String opening) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(node.http().url()).getPort());
    socket.setSoTimeout(20_000);
    socket
        .getOutputStream()
        .write(opening.replace("\n", "\r\n").getBytes(StandardCharsets.US_ASCII));
    return socket;
  }

  private static List<Integer> statuses(String replies) {
    return Pattern.compile("HTTP/1.1 (\\d+)")
        .matcher(replies)
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }
}
