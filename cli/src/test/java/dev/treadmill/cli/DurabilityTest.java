package dev.treadmill.cli;

import static dev.treadmill.node.testing.Client.transfer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.cli.testing.NodeProcess;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.StartupException;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DurabilityTest {
  private static final int SENDERS = 4;
  private static final Address BOB = Address.of(0xb0b);

  @TempDir Path folder;

  /** {@code -Dkills=100} makes a soak test of it. */
  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void everyAcknowledgedTransactionOutlivesSigkill() throws Exception {
    int kills = Integer.getInteger("kills", 2);
    Random random = new Random(5);
    Queue<Hash> acknowledged = new ConcurrentLinkedQueue<>();
    for (int kill = 0; kill < kills; kill++) {
      killUnderLoad(
          acknowledged, new CountDownLatch(1 + random.nextInt(80)), random.nextInt(5_000_000));
    }

    try (TestNode node = TestNode.startIn(folder)) {
      for (Hash hash : acknowledged) {
        assertThat(
                node.http().call("ledger_getTransaction", "hash", hash).get("success").asBoolean())
            .isTrue();
      }
      // At each kill, each sender may have had one more committed whose reply was lost.
      assertThat(node.balance(BOB))
          .isBetween((long) acknowledged.size(), acknowledged.size() + (long) SENDERS * kills);
      node.run(node.fundedKey(), transfer(BOB, 1));
    }
    assertThat(Cli.run("verify", "--data-dir", folder).out()).contains("are in order");
  }

  @Test
  void aSignalClosesCleanlyAndTheChainGoesOn() throws Exception {
    try (NodeProcess process = new NodeProcess(folder, "--accounts", "1")) {
      process.client().fund(BOB);
      assertThat(process.awaitLine("0x1::aptos_coin::mint")).startsWith("v2 0x").endsWith(" ok");
      assertThatThrownBy(() -> TestNode.startIn(folder))
          .hasMessageContaining("locked by a running node");
      assertThat(process.stop()).isZero();
    }

    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(node.balance(BOB)).isEqualTo(Client.FUNDS);
      assertThat(node.http().call("node_getAccounts")).hasSize(1);
    }
  }

  @Test
  void theSameInputGivesTheSameRootsWithARestartOrWithout() {
    JsonNode unbroken;
    try (TestNode node = TestNode.start()) {
      work(node, "first");
      unbroken = work(node, "second");
    }
    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(work(node, "first").get("state_root_hash"))
          .isNotEqualTo(unbroken.get("state_root_hash"));
    }

    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(work(node, "second")).isEqualTo(unbroken);
    }
  }

  @Test
  void anotherGenesisIsRefusedUnlessTheChainIsErased() {
    TestNode.startIn(folder).close();
    Optional<GenesisConfig> other =
        Optional.of(GenesisConfig.DEFAULT.withChainId(new ChainId(126)));
    Function<Boolean, TestNode> start =
        erase ->
            TestNode.start(
                new NodeConfig.Storage(Optional.of(folder), false, erase, Optional.empty()),
                other,
                new MiningMode.Instant());

    assertThatThrownBy(() -> start.apply(false))
        .isInstanceOf(StartupException.class)
        .hasMessageContaining("chain_id is '4', not '126'");
    try (TestNode node = start.apply(true)) {
      assertThat(node.http().call("ledger_getInfo").get("chain_id").asInt()).isEqualTo(126);
    }
  }

  @Test
  void verifyFindsAStoredValueThatWasChanged() {
    try (TestNode node = TestNode.startIn(folder)) {
      work(node, "first");
    }
    try (Database database = Database.open(folder.resolve("chain.rocksdb/ledger"), false)) {
      byte[] entries = BcsWriter.encode(database.copy()::write);
      String raw =
          new String(entries, StandardCharsets.ISO_8859_1).replace("Aptos Coin", "Aptos Coim");
      database.write(Batch.read(new BcsReader(raw.getBytes(StandardCharsets.ISO_8859_1))));
    }

    assertThat(Cli.run("verify", "--data-dir", folder))
        .matches(
            cli -> cli.exitCode() == 1 && cli.err().contains("Block 0 does not have the roots"));
  }

  @Test
  void aPrunedReadIsGone() {
    var pruned =
        new NodeConfig.Storage(
            Optional.of(folder), false, false, Optional.empty(), Optional.of(4L));
    try (TestNode node = TestNode.start(pruned, Optional.empty(), new MiningMode.Instant())) {
      for (int i = 0; i < 6; i++) {
        node.fund(BOB);
        new Graphql(node).rows("ledger_infos {chain_id}"); // Only what is indexed is pruned.
      }
    }

    try (TestNode node = TestNode.startIn(folder)) {
      long oldest = node.http().get("/v1").json().get("oldest_ledger_version").asLong();
      assertThat(node.http().get("/v1/transactions/by_version/" + oldest).status()).isEqualTo(200);
      assertThat(node.http().get("/v1/transactions/by_version/" + (oldest - 1)).status())
          .isEqualTo(410);
      assertThat(
              node.http()
                  .get("/v1/accounts/0x1?ledger_version=1")
                  .json()
                  .get("error_code")
                  .asText())
          .isEqualTo("version_pruned");
      assertThat(node.http().get("/v1/blocks/by_height/0").json().get("error_code").asText())
          .isEqualTo("block_pruned");
      assertThat(node.http().get("/v1/accounts/0xa550c18/transactions?start=0").status())
          .isEqualTo(410);
      assertThat(node.http().get("/v1/accounts/0x1/events/3?start=0").status()).isEqualTo(410);
      node.fund(BOB);
      assertThat(node.balance(BOB)).isEqualTo(7 * Client.FUNDS);
    }
  }

  /** Returns the last block, with its roots and its signature. */
  private static JsonNode work(TestNode node, String name) {
    Ed25519Key key = Ed25519Key.wellKnown(name);
    node.fund(key.address());
    node.run(key, transfer(BOB, 5));
    node.status(key, transfer(BOB, -1));
    return node.http().call("ledger_getBlock");
  }

  private void killUnderLoad(Queue<Hash> acknowledged, CountDownLatch underLoad, long delayNanos)
      throws Exception {
    try (NodeProcess process = new NodeProcess(folder)) {
      List<Thread> senders =
          Stream.generate(process.client()::fundedKey)
              .limit(SENDERS)
              .map(
                  key ->
                      new Thread(
                          () -> sendUntilCutOff(process.client(), key, acknowledged, underLoad)))
              .toList();
      senders.forEach(Thread::start);
      assertThat(underLoad.await(1, TimeUnit.MINUTES)).isTrue();
      TimeUnit.NANOSECONDS.sleep(delayNanos);
      process.kill();
      for (Thread sender : senders) {
        sender.join();
      }
    }
  }

  private static void sendUntilCutOff(
      Client client, Ed25519Key key, Queue<Hash> acknowledged, CountDownLatch progress) {
    try {
      for (int sequenceNumber = 0; sequenceNumber < 10_000; sequenceNumber++) {
        SignedTransaction signed =
            client.raw(key.address(), sequenceNumber, Payload.of(transfer(BOB, 1))).sign(key);
        client.http().call("tx_submit", "signed", signed.toBytes());
        acknowledged.add(signed.hash());
        progress.countDown();
      }
    } catch (CompletionException cutOff) {
      assertThat(cutOff).hasCauseInstanceOf(IOException.class);
    }
  }
}
