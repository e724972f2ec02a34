package dev.treadmill.node.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.indexer.Indexer;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The index follows the ledger wherever it goes, and whatever has become of its own database. */
class FollowingTest {
  private static final Address BOB = Address.of(0xb0b);
  private static final Address EVE = Address.of(0xe7e);

  @TempDir Path folder;

  @Test
  void aRevertThatTheIndexNeverHeardOfIsUndoneAfterARestart() {
    try (TestNode node = TestNode.startIn(folder)) {
      JsonNode snapshot = node.http().call("dev_snapshot");
      node.fund(BOB);
      assertThat(transactionsOf(node, BOB)).isEqualTo(1);
      node.http().call("dev_revert", "id", snapshot);
      node.fund(EVE);
    }

    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(transactionsOf(node, BOB)).isZero();
      assertThat(transactionsOf(node, EVE)).isEqualTo(1);
    }
  }

  @Test
  void anIndexOfAnotherFormatIsMadeAgain() {
    try (TestNode node = TestNode.startIn(folder)) {
      node.fund(BOB);
    }
    try (DataFolder data = DataFolder.lock(folder);
        Database index = data.openDatabase(Indexer.DATABASE, false)) {
      Batch foreign = new Batch();
      foreign.put(new Column<>(0, Codec.STRING, Codec.ORDERED), "format", 99L);
      foreign.put(new Column<>(1, Codec.STRING, Codec.STRING), "another", "encoding");
      index.write(foreign);
    }

    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(transactionsOf(node, BOB)).isEqualTo(1);
    }
  }

  @Test
  void pruningTakesTheHistoryAndLeavesThePresentEvenToANewIndex() throws IOException {
    var pruned =
        new NodeConfig.Storage(
            Optional.of(folder), false, false, Optional.empty(), Optional.of(4L));
    try (TestNode node = TestNode.start(pruned, Optional.empty(), new MiningMode.Instant())) {
      node.fund(BOB);
      node.http().call("dev_mine", "blocks", 10);
      assertThat(balanceOf(node, BOB)).isEqualTo(Client.FUNDS);
      node.fund(EVE);

      assertThat(transactionsOf(node, BOB)).isZero();
      assertThat(transactionsOf(node, EVE)).isEqualTo(1);
      assertThat(balanceOf(node, BOB)).isEqualTo(Client.FUNDS);
    }
    Files.move(folder.resolve("chain.rocksdb").resolve(Indexer.DATABASE), folder.resolve("lost"));

    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(balanceOf(node, BOB)).isEqualTo(Client.FUNDS);
      assertThat(transactionsOf(node, EVE)).isEqualTo(1);
    }
  }

  @Test
  void aLongHistoryIsPagedScannedWithinALimitAndUndoneWhole() {
    try (TestNode node = TestNode.start()) {
      long before = transactionsOf(node, Address.ONE);
      node.http().call("dev_mine", "blocks", 1100);
      assertThat(transactionsOf(node, Address.ONE)).isEqualTo(before + 1100);
      String scans =
          IntStream.range(0, 25)
              .mapToObj(i -> "scan" + i + ": user_transactions {version}")
              .collect(Collectors.joining(" "));
      assertThat(new Graphql(node).error(scans)).contains("limit of 100000 reads");

      node.http().call("dev_reset");
      node.http().call("dev_setBalance", "address", BOB, "amount", 7);
      assertThat(balanceOf(node, BOB)).isEqualTo(7);
      assertThat(transactionsOf(node, Address.ONE)).isEqualTo(before + node.version());
    }
  }

  private static long transactionsOf(TestNode node, Address account) {
    return new Graphql(node)
        .rows(
            "account_transactions_aggregate(where: {account_address: {_eq: %s}}) {aggregate {count}}",
            account)
        .at("/aggregate/count")
        .asLong(-1);
  }

  private static long balanceOf(TestNode node, Address owner) {
    return new Graphql(node)
        .rows("current_fungible_asset_balances(where: {owner_address: {_eq: %s}}) {amount}", owner)
        .at("/0/amount")
        .asLong(-1);
  }
}
