package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.api.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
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
    URI url = URI.create(node.node().api().node().endpoints().get("json_rpc"));
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), url.getPort())) {
      socket.setSoTimeout(20_000);
      socket
          .getOutputStream()
          .write(requests.replace("\n", "\r\n").getBytes(StandardCharsets.US_ASCII));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static List<Integer> statuses(String replies) {
    return Pattern.compile("HTTP/1.1 (\\d+)")
        .matcher(replies)
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }
}
