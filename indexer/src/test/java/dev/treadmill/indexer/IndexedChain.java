package dev.treadmill.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.consensus.Chain;
import dev.treadmill.consensus.Controls;
import dev.treadmill.consensus.DefaultChain;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.genesis.Genesis;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.schema.Row;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.indexer.view.Formats;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.EntryFunction;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A chain in memory, and an indexer that follows it. */
public final class IndexedChain implements AutoCloseable {
  public static final long FUNDS = 1000 * Octas.PER_APT;

  private final Ledger ledger;
  private final Chain chain;
  private Indexer indexer;
  private int keys;

  public IndexedChain() {
    Database database = Database.inMemory();
    DefaultChain.writeTo(database);
    ledger = new Ledger(database);
    chain =
        Chain.start(ledger, new Executor(line -> {}), Clock.systemUTC(), new MiningMode.Instant());
    indexer = Indexer.start(chain, Database::inMemory);
  }

  public static Table table(String name) {
    return Tables.ALL.stream().filter(it -> it.name().equals(name)).findFirst().orElseThrow();
  }

  /** Some columns of each row, as text with a space between them. */
  public static List<String> show(List<Row> rows, String... columns) {
    return rows.stream()
        .map(row -> Stream.of(columns).map(it -> "" + row.get(it)).collect(Collectors.joining(" ")))
        .toList();
  }

  public Ledger ledger() {
    return ledger;
  }

  public Controls controls() {
    return chain.controls();
  }

  public IndexView view() {
    return indexer.view();
  }

  /** Stops the indexer, and starts another on the given database once {@code meanwhile} is done. */
  public void restartIndexer(Supplier<Database> database, Runnable meanwhile) {
    indexer.close();
    meanwhile.run();
    indexer = Indexer.start(chain, database);
  }

  public void fund(Address account) {
    EntryFunction mint =
        EntryFunction.of("0x1::aptos_coin::mint", account::write, out -> out.u64(FUNDS));
    run(Genesis.FAUCET, Genesis.FAUCET_KEY, mint);
  }

  public Ed25519Key newKey() {
    return Ed25519Key.wellKnown("indexed account " + keys++);
  }

  public Ed25519Key fundedKey() {
    Ed25519Key key = newKey();
    fund(key.address());
    return key;
  }

  public CommittedTransaction run(Ed25519Key key, EntryFunction call) {
    return run(key.address(), key, call);
  }

  /** Sends a call that must succeed. */
  public CommittedTransaction run(Address sender, Ed25519Key key, EntryFunction call) {
    CommittedTransaction committed = chain.submitAs(sender, key, call).join().committed().join();
    assertThat(committed.info().status().describe()).isEqualTo("Executed successfully");
    return committed;
  }

  /** Publishes modules whose address is written {@code me}. */
  public void publish(Ed25519Key key, String source) {
    CompiledPackage compiled =
        MoveCompiler.compile(
            source,
            BuildOptions.DEFAULTS
                .withBuiltins(BuiltInSources.packages())
                .withAddresses(Map.of("me", key.address(), "treadmill", BuiltInSources.ADDRESS)));
    var modules = compiled.modules().stream().map(CompiledPackage.Unit::bytecode).toList();
    run(
        key,
        EntryFunction.of(
            "0x1::code::publish_package_txn",
            out -> out.bytes(compiled.metadata(CompiledPackage.Artifacts.NONE)),
            out -> out.byteStrings(modules)));
  }

  /** The rows with a value in an indexed column. A scan of the table must find the same. */
  public List<Row> rows(String name, String column, Object value) {
    String text = value instanceof Address address ? address.toLongString() : value.toString();
    Table table = table(name);
    IndexView view = view();
    List<Row> found = table.find(view, column, Set.of(text), Versions.ALL).toList();
    List<Row> scanned =
        table
            .scan(view, Versions.ALL)
            .filter(row -> text.equals(Formats.key(row.get(column))))
            .toList();
    String[] columns = table.columns().keySet().toArray(String[]::new);
    assertThat(show(found, columns)).containsExactlyInAnyOrderElementsOf(show(scanned, columns));
    return found;
  }

  /** Holds each index, and each table's way of listing its latest rows, against a plain scan. */
  public void requireAllWaysToAgree() {
    for (Table table : Tables.ALL) {
      List<Row> all = table.scan(view(), Versions.ALL).toList();
      for (String column : table.indexedColumns()) {
        all.stream()
            .map(row -> row.get(column))
            .filter(Objects::nonNull)
            .distinct()
            .limit(4)
            .forEach(value -> rows(table.name(), column, value));
      }
      String version = "last_transaction_version";
      if (table.isChronological(version)) {
        List<Row> newest = table.scan(view(), Versions.NEWEST_FIRST).toList();
        String[] columns = table.columns().keySet().toArray(String[]::new);
        assertThat(show(newest, columns))
            .as(table.name())
            .containsExactlyInAnyOrderElementsOf(show(all, columns));
        assertThat(show(newest, version))
            .map(Long::valueOf)
            .isSortedAccordingTo(Comparator.reverseOrder());
      }
    }
  }

  @Override
  public void close() {
    indexer.close();
    chain.close();
    ledger.close();
  }
}
