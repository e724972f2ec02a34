package dev.treadmill.node;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.treadmill.consensus.MiningMode;
import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.api.Faucet;
import dev.treadmill.rpc.http.AllowedHosts;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Sends transfers to a node of its own, in memory and on a free loopback port, and then throws that
 * away. The JVM has then compiled the whole path, from the socket to the store and back, by the
 * time of a user's first transaction. The user's chain and its metrics see nothing of it.
 */
final class WarmUp {
  static final NodeConfig SCRATCH =
      new NodeConfig(
          NodeConfig.Storage.MEMORY,
          new NodeConfig.Network(
              Optional.empty(),
              Map.of(Service.MAIN, 0, Service.GRPC, 0),
              new AllowedHosts(Set.of()),
              /* devApi= */ false,
              /* strict= */ false),
          Optional.empty(),
          new MiningMode.Instant(),
          Clock.systemUTC(),
          line -> {});

  /** Past the count of calls at which the JVM compiles a method, as the launcher sets it. */
  private static final int ROUNDS = 34;

  private static final int PATIENCE_MILLIS = 30_000;
  private static final String LENGTH = "content-length: ";
  private static final Ed25519Key KEY = Ed25519Key.wellKnown("treadmill warm-up");

  private static final Address RECIPIENT = Address.of(0xb0b);

  private final Node node;
  private final Socket socket;
  private final BufferedReader replies;
  private long sent;

  private WarmUp(Node node, Socket socket) throws IOException {
    this.node = node;
    this.socket = socket;
    this.replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
  }

  /** Returns how many transfers arrived. */
  static long run(Node scratch) throws IOException {
    scratch.api().faucet().fund(KEY.address(), Faucet.DEFAULT_AMOUNT, Asset.APT).join();
    URI url = URI.create(Objects.requireNonNull(scratch.api().node().endpoints().get("json_rpc")));
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(url.getHost(), url.getPort()));
      socket.setSoTimeout(PATIENCE_MILLIS);
      WarmUp client = new WarmUp(scratch, socket);
      for (int round = 0; round < ROUNDS; round++) {
        client.transferByJsonRpc();
        client.transferByRest();
      }
    }
    return FrameworkState.balance(scratch.chain().latest().state(), RECIPIENT, FrameworkState.APT);
  }

  private void transferByJsonRpc() throws IOException {
    String call =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tx_submitAndWait\",\"params\":[\""
            + nextTransfer().toBytes()
            + "\"]}";
    exchange("POST /", "application/json", call.getBytes(US_ASCII));
  }

  private void transferByRest() throws IOException {
    SignedTransaction transfer = nextTransfer();
    exchange(
        "POST /v1/transactions",
        "application/x.aptos.signed_transaction+bcs",
        transfer.toBytes().unwrap());
    exchange(
        "GET /v1/transactions/wait_by_hash/" + transfer.hash(), "application/json", new byte[0]);
  }

  private SignedTransaction nextTransfer() {
    EntryFunction call =
        EntryFunction.of("0x1::aptos_account::transfer", RECIPIENT::write, out -> out.u64(1));
    return new RawTransaction(
            KEY.address(),
            sent++,
            Payload.of(call),
            Executor.MAX_GAS_AMOUNT,
            Executor.MIN_GAS_PRICE,
            Long.MAX_VALUE >> 24,
            node.chain().id().value())
        .sign(KEY);
  }

  /** An HTTP client would give the JVM as much again to compile. */
  private void exchange(String target, String type, byte[] body) throws IOException {
    String head =
        target
            + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: "
            + type
            + "\r\nContent-Length: "
            + body.length
            + "\r\n\r\n";
    socket
        .getOutputStream()
        .write(new BcsWriter().fixed(head.getBytes(US_ASCII)).fixed(body).toArray());
    String status = replies.readLine();
    int length = 0;
    for (String line = replies.readLine();
        line != null && !line.isEmpty();
        line = replies.readLine()) {
      if (line.startsWith(LENGTH)) {
        length = Integer.parseInt(line.substring(LENGTH.length()));
      }
    }
    if (status == null || !status.startsWith("HTTP/1.1 2") || replies.skip(length) < length) {
      throw new IOException(target + " was answered with " + status + ".");
    }
  }
}
