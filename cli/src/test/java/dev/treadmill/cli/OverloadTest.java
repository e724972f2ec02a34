package dev.treadmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.treadmill.cli.testing.NodeProcess;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.proto.GetTransactionRequest;
import dev.treadmill.rpc.proto.LedgerGrpc;
import dev.treadmill.rpc.proto.SubmitRequest;
import dev.treadmill.rpc.proto.TxGrpc;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node with a 512 MiB heap under bad clients. After each, a good client must still be served. */
class OverloadTest {
  @TempDir static Path folder;

  private static NodeProcess process;
  private static Client node;
  private static Ed25519Key alice;
  private static ManagedChannel grpc;

  private final JsonNode clean = node.http().call("dev_snapshot");
  private final List<Socket> sockets = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    process = new NodeProcess(folder, "--quiet");
    node = process.client();
    alice = node.fundedKey();
    grpc = connectByGrpc();
  }

  @AfterAll
  static void stop() {
    grpc.shutdownNow();
    process.close();
  }

  @AfterEach
  void othersAreStillServed() throws IOException {
    node.run(alice, Client.transfer(Address.ONE, 1));
    node.http().call("dev_revert", "id", clean);
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void idleAndTricklingConnectionsHoldNobodyUp() throws IOException {
    for (int i = 0; i < 1000; i++) {
      connect(i % 2 == 0 ? "" : "POST / HTTP/1.1\r\nContent-Length: 100\r\n\r\n{");
    }

    assertThat(node.http().get("/v1").status()).isEqualTo(200);
  }

  @Test
  void largeBodiesThatNeverEndAreTurnedAwayBeforeMemoryRunsOut() {
    byte[] almostAll = new byte[Limits.BODY_BYTES - 1];
    int cutOff = 0;
    for (int i = 0; i < 80; i++) {
      try {
        connect("POST / HTTP/1.1\r\nContent-Length: " + Limits.BODY_BYTES + "\r\n\r\n")
            .getOutputStream()
            .write(almostAll);
      } catch (IOException refused) {
        cutOff++;
      }
    }

    assertThat(cutOff).isPositive();
  }

  @Test
  void aBatchOfHugeRepliesIsCutShort() {
    JsonNode genesis =
        Http.object(
            "jsonrpc",
            "2.0",
            "id",
            1,
            "method",
            "ledger_getTransaction",
            "params",
            Http.object("version", 0));

    JsonNode replies =
        node.http()
            .post("/", Json.array(Collections.nCopies(Limits.BATCH_LENGTH, genesis), each -> each))
            .json();

    assertThat(replies.at("/0/result/version").asText()).isEqualTo("0");
    assertThat(replies.at("/999/error/message").asText()).contains("16 MiB");
  }

  @Test
  void largeGrpcRequestsSentAtOnceAreTurnedAwayBeforeMemoryRunsOut() {
    SubmitRequest large =
        SubmitRequest.newBuilder().setSigned(ByteString.copyFrom(new byte[4 << 20])).build();
    var tx = TxGrpc.newFutureStub(grpc);

    List<Future<?>> calls = Stream.<Future<?>>generate(() -> tx.submit(large)).limit(40).toList();

    assertThat(calls.stream().map(call -> catchThrowable(call::get).getMessage()))
        .allMatch(message -> message.contains("48 MiB") || message.contains("INVALID_ARGUMENT"))
        .anyMatch(message -> message.contains("48 MiB"));
  }

  @Test
  void grpcRepliesThatNobodyReadsAreBoundedAndThenFreed() throws Exception {
    var genesis = GetTransactionRequest.newBuilder().setVersion(0).build();
    CompletableFuture<Status> refusal = new CompletableFuture<>();
    ManagedChannel deaf = connectByGrpc();
    for (int i = 0; i < 80; i++) {
      var call = deaf.newCall(LedgerGrpc.getGetTransactionMethod(), CallOptions.DEFAULT);
      call.start(
          new ClientCall.Listener<>() {
            @Override
            public void onClose(Status status, Metadata trailers) {
              refusal.complete(status);
            }
          },
          new Metadata());
      call.sendMessage(genesis);
      call.halfClose();
    }

    assertThat(refusal.get(30, TimeUnit.SECONDS).getDescription()).contains("48 MiB");

    assertThat(deaf.shutdownNow().awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    assertThat(
            LedgerGrpc.newBlockingStub(grpc)
                .withDeadlineAfter(20, TimeUnit.SECONDS)
                .getTransaction(genesis)
                .getSuccess())
        .isTrue();
  }

  @Test
  void anEndlessViewRunsIntoItsLimit() {
    node.publish(alice, "module me::m { #[view] public fun spin(): u8 { loop {} } }");

    assertThat(
            node.http()
                .error("ledger_view", "function", alice.address() + "::m::spin")
                .get("message")
                .asText())
        .contains("EXECUTION_LIMIT_REACHED");
  }

  @Test
  void transactionsWithHugeOutputsAreSpreadOverBlocks() {
    Ed25519Key key = node.fundedKey();
    node.publish(
        key,
        """
        module me::loud {
            #[event] struct Noise has drop, store { bytes: vector<u8> }
            entry fun shout(bytes: vector<u8>) { for (_i in 0..50) aptos_framework::event::emit(Noise { bytes }) }
        }
        """);
    Payload shout =
        Payload.of(
            EntryFunction.of(key.address() + "::loud::shout", out -> out.bytes(new byte[50_000])));
    long height = node.http().call("ledger_getInfo").get("block_height").asLong();

    // The first fills the gap last, so that all six are ready at once.
    LongStream.of(2, 3, 4, 5, 6, 1)
        .forEach(
            number ->
                node.http()
                    .call(
                        "tx_submit",
                        "signed",
                        node.raw(key.address(), number, shout).sign(key).toBytes()));

    assertThat(node.http().call("ledger_getInfo").get("block_height").asLong())
        .isEqualTo(height + 3);
  }

  @Test
  void aFullMempoolRefusesMoreOfTheSame() {
    Ed25519Key flooder = node.fundedKey();
    Payload large = Payload.of(EntryFunction.of("0x1::m::f", out -> out.bytes(new byte[64_000])));

    Optional<Http.Answer> refusal =
        IntStream.range(1, 1000)
            .mapToObj(
                gap -> node.raw(flooder.address(), gap, large).sign(flooder).toBytes().unwrap())
            .map(
                signed ->
                    node.http()
                        .send(
                            "POST",
                            "/v1/transactions",
                            signed,
                            "Content-Type",
                            "application/x.aptos.signed_transaction+bcs"))
            .filter(answer -> answer.status() != 202)
            .findFirst();

    assertThat(refusal.orElseThrow().text()).contains("mempool_is_full", "32 MiB");
  }

  /** With a small window, so that what is not read stays in the node. */
  private static ManagedChannel connectByGrpc() {
    String target = node.http().call("node_getInfo").at("/endpoints/grpc").asText();
    return NettyChannelBuilder.forTarget(target).usePlaintext().flowControlWindow(64 << 10).build();
  }

  private Socket connect(String opening) throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(node.http().url()).getPort());
    sockets.add(socket);
    socket.getOutputStream().write(opening.getBytes(StandardCharsets.US_ASCII));
    return socket;
  }
}
