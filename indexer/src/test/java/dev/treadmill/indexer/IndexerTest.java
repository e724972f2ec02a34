package dev.treadmill.indexer;

import static dev.treadmill.indexer.IndexedChain.FUNDS;
import static dev.treadmill.indexer.IndexedChain.show;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.execution.FrameworkState;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The index follows the ledger wherever it goes, and whatever has become of its own database. */
class IndexerTest {
  private static final Address BOB = Address.of(0xb0b);
  private static final Address EVE = Address.of(0xe7e);

  @AutoClose private final IndexedChain chain = new IndexedChain();

  @Test
  void aRevertThatTheIndexNeverHeardOfIsUndoneAfterARestart(@TempDir Path folder) {
    Supplier<Database> stored = () -> Database.open(folder, false);
    chain.restartIndexer(stored, () -> {});
    long snapshot = chain.controls().snapshot().join();
    chain.fund(BOB);
    assertThat(transactionsOf(BOB)).isEqualTo(1);

    chain.restartIndexer(
        stored,
        () -> {
          chain.controls().revert(snapshot).join();
          chain.fund(EVE);
        });

    assertThat(transactionsOf(BOB)).isZero();
    assertThat(transactionsOf(EVE)).isEqualTo(1);
  }

  @Test
  void anIndexOfAnotherFormatIsMadeAgain() {
    Database index = Database.inMemory();
    Batch foreign = new Batch();
    foreign.put(new Column<>(0, Codec.STRING, Codec.ORDERED), "format", 99L);
    foreign.put(new Column<>(1, Codec.STRING, Codec.STRING), "another", "encoding");
    index.write(foreign);

    chain.restartIndexer(() -> index, () -> chain.fund(BOB));

    assertThat(transactionsOf(BOB)).isEqualTo(1);
  }

  @Test
  void pruningTakesTheHistoryAndLeavesThePresentEvenToANewIndex() {
    chain.ledger().keepOnly(4);
    chain.fund(BOB);
    chain.controls().mine(10).join();
    chain.fund(EVE);
    assertThat(transactionsOf(BOB)).isZero();
    assertThat(transactionsOf(EVE)).isEqualTo(1);
    assertThat(balancesOf(BOB)).containsExactly("" + FUNDS);

    chain.restartIndexer(Database::inMemory, () -> {});

    assertThat(balancesOf(BOB)).containsExactly("" + FUNDS);
    assertThat(transactionsOf(EVE)).isEqualTo(1);
  }

  @Test
  void aLongHistoryIsPagedScannedWithinALimitAndUndoneWhole() {
    int before = transactionsOf(Address.ONE);
    chain.controls().mine(1100).join();
    assertThat(transactionsOf(Address.ONE)).isEqualTo(before + 1100);
    IndexView view = chain.view();
    Table table = IndexedChain.table("block_metadata_transactions");
    assertThatThrownBy(
            () ->
                IntStream.range(0, 25)
                    .forEach(i -> table.scan(view, Versions.ALL).forEach(row -> {})))
        .hasMessageContaining("limit of 100000 reads");

    chain.controls().reset().join();
    chain.controls().edit("fund", writes -> writes.setBalance(BOB, FrameworkState.APT, 7)).join();

    assertThat(balancesOf(BOB)).containsExactly("7");
    assertThat(transactionsOf(Address.ONE)).isEqualTo(before + chain.ledger().latest().version());
  }

  private int transactionsOf(Address account) {
    int rows = chain.rows("account_transactions", "account_address", account).size();
    assertThat(chain.view().count(Mention.Topic.ACCOUNT.of(account), Versions.ALL)).isEqualTo(rows);
    return rows;
  }

  private List<String> balancesOf(Address owner) {
    return show(chain.rows("current_fungible_asset_balances", "owner_address", owner), "amount");
  }
}
