package dev.treadmill.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Codec;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.AccumulatorProof;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.state.WriteSet;
import dev.treadmill.types.transaction.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LedgerTest {
  private static final Ed25519Key VALIDATOR = Ed25519Key.wellKnown("validator");
  private static final List<StateKey> KEYS =
      IntStream.range(0, 6)
          .<StateKey>mapToObj(
              i -> new StateKey.Resource(Address.of(i % 2), StructTag.framework("m", "R" + i)))
          .toList();

  @TempDir Path folder;

  /** The state after each version. */
  private final List<Map<StateKey, StateValue>> history = new ArrayList<>();

  private final Random random = new Random(4);

  @Test
  void everyVersionReadsBackAfterReopening() {
    fillWithARestart();
    try (Ledger ledger = open()) {
      for (int version = 0; version < history.size(); version++) {
        StateAtVersion state = ledger.latest().stateAt(version).orElseThrow();
        Map<StateKey, StateValue> listed = new HashMap<>();
        for (Address account : List.of(Address.ZERO, Address.ONE)) {
          state.scan(
              account, false, Optional.empty(), (key, value) -> listed.put(key, value) == null);
        }
        assertThat(listed).isEqualTo(history.get(version));
        for (StateKey key : KEYS) {
          assertThat(state.get(key).orElse(null)).isEqualTo(history.get(version).get(key));
        }
      }
      assertThat(ledger.latest().stateAt(history.size())).isEmpty();
      assertThat(ledger.latest().stateAt(-1)).isEmpty();
    }
  }

  @Test
  void eachSignedBlockProvesItsStateAndAllEarlierTransactions() {
    fillWithARestart();
    try (Ledger ledger = open()) {
      LedgerView view = ledger.latest();
      for (long height = 0; height <= view.head().height(); height++) {
        Block block = view.block(height).orElseThrow();
        BlockHeader header = block.header();
        assertThat(block.isSignedBy(VALIDATOR.publicKey())).isTrue();
        assertProvesItsState(view, header);
        for (CommittedTransaction each : view.transactions(0, (int) header.lastVersion() + 1)) {
          AccumulatorProof proof = view.proveTransaction(header, each.version());
          assertThat(
                  proof.verify(
                      header.accumulatorRoot(), each.version(), each.info().hash(HashForm.BARE)))
              .isTrue();
          assertThat(
                  proof.verify(
                      header.accumulatorRoot(),
                      each.version() + 1,
                      each.info().hash(HashForm.BARE)))
              .isFalse();
        }
      }
    }
  }

  @Test
  void aViewDoesNotSeeLaterBlocks() {
    try (Ledger ledger = new Ledger(Database.inMemory())) {
      appendBlock(ledger);
      LedgerView earlier = ledger.latest();
      CommittedTransaction later = appendBlock(ledger).transactions().get(0);

      assertThat(earlier.transaction(later.hash())).isEmpty();
      assertThat(earlier.block(1)).isEmpty();
      assertThat(earlier.transactions(0, 100)).hasSize((int) later.version());
      assertThat(ledger.latest().transaction(later.hash())).contains(later);
    }
  }

  @Test
  void aRollbackLeavesNoTraceAndOldViewsNotice() {
    Database database = Database.inMemory();
    try (Ledger ledger = new Ledger(database)) {
      appendBlock(ledger);
      Block kept = appendBlock(ledger).block();
      ledger.setClock(ClockSetting.running(5));
      List<Object> before = contents(database);
      IntStream.range(0, 5).forEach(block -> appendBlock(ledger));
      LedgerView old = ledger.latest();

      ledger.rollBackTo(kept, ClockSetting.running(5));

      assertThat(contents(database)).isEqualTo(before);
      assertThatThrownBy(() -> old.state().get(KEYS.get(0))).isInstanceOf(StaleViewException.class);
    }
  }

  @Test
  void aRollbackThatWasCutShortIsFinishedOnOpening() {
    Database database = Database.open(folder, false);
    List<Object> before;
    try (Ledger ledger = new Ledger(database)) {
      appendBlock(ledger);
      before = contents(database);
      IntStream.range(0, 1500).forEach(block -> appendBlock(ledger));
      Batch intent = new Batch();
      Rollback.declare(intent, 1);
      database.write(intent);
    }

    Database reopened = Database.open(folder, false);
    try (Ledger ledger = new Ledger(reopened)) {
      assertThat(ledger.latest().head().height()).isZero();
      assertThat(contents(reopened)).isEqualTo(before);
    }
  }

  @Test
  void pruningBoundsWhatIsStoredAndKeepsTheRestProvable() {
    Database database = Database.inMemory();
    try (Ledger ledger = new Ledger(database)) {
      ledger.keepOnly(10);
      IntStream.range(0, 300).forEach(block -> appendBlock(ledger));

      LedgerView view = ledger.latest();
      assertThat(contents(database)).hasSizeLessThan(200);
      assertThat(view.version() - view.horizon().version()).isBetween(9L, 25L);
      for (CommittedTransaction each : view.transactions(view.horizon().version(), 100)) {
        BlockHeader block = view.block(each.blockHeight()).orElseThrow().header();
        assertThat(
                view.proveTransaction(view.head(), each.version())
                    .verify(
                        view.head().accumulatorRoot(),
                        each.version(),
                        each.info().hash(HashForm.BARE)))
            .isTrue();
        for (StateKey key : KEYS) {
          assertThat(view.stateAt(each.version()).orElseThrow().get(key).orElse(null))
              .isEqualTo(history.get((int) each.version()).get(key));
        }
        assertProvesItsState(view, block);
      }
      assertThatThrownBy(() -> view.stateAt(5).orElseThrow().get(KEYS.get(0)))
          .isInstanceOf(PrunedException.class);
    }
  }

  @Test
  void aTreeOutlivesAnyMixOfSnapshotsRollbacksRestartsAndPruning() {
    for (int run = 0; run < 6; run++) {
      try (Ledger ledger = open()) {
        if (run >= 3) {
          ledger.keepOnly(300 / (run - 2));
        }
        for (int step = 0; step < 120; step++) {
          BlockHeader head = appendBlock(ledger).block().header();
          if (random.nextInt(40) == 0) {
            ledger.save(new Snapshot(head, ClockSetting.WALL, List.of(), Optional.empty()));
          } else if (random.nextInt(30) == 0) {
            long height =
                Math.max(ledger.latest().horizon().height(), head.height() - random.nextInt(20));
            ledger.rollBackTo(ledger.latest().block(height).orElseThrow(), ClockSetting.WALL);
            history.subList((int) ledger.latest().version() + 1, history.size()).clear();
          }
        }
        LedgerView view = ledger.latest();
        assertThat(view.isPruned()).isEqualTo(run >= 3);
        LongStream.rangeClosed(view.horizon().height(), view.head().height())
            .forEach(
                height -> assertProvesItsState(view, view.block(height).orElseThrow().header()));
      }
    }
  }

  @Test
  void aProofThatRacesPruningIsRightOrSaysThatItsBlockIsGone() {
    try (Ledger ledger = new Ledger(Database.inMemory())) {
      ledger.keepOnly(32);
      appendBlock(ledger);
      var writing =
          CompletableFuture.runAsync(
              () -> IntStream.range(0, 1000).forEach(block -> appendBlock(ledger)));
      StateKey key = KEYS.get(0);
      for (int back = 0; !writing.isDone(); back = (back + 1) % 3) {
        LedgerView view = ledger.latest();
        view.block(view.horizon().height() + back)
            .map(Block::header)
            .ifPresent(
                block -> {
                  try {
                    Optional<Hash> value =
                        view.stateAt(block.lastVersion())
                            .orElseThrow()
                            .get(key)
                            .map(StateValue::hash);
                    assertThat(
                            view.proveState(block, key)
                                .verify(block.stateRoot(), key.hash(), value))
                        .isTrue();
                  } catch (PrunedException gone) {
                    assertThat(block.height()).isLessThan(view.horizon().height());
                  }
                });
      }
      writing.join();
    }
  }

  @Test
  void fewBlocksStoreTheirTreeExceptInAChainOfFormatOne() {
    Map<HashForm, Integer> checkpoints = new EnumMap<>(HashForm.class);
    for (HashForm form : HashForm.values()) {
      history.clear();
      Database database = Database.inMemory();
      try (Ledger ledger = new Ledger(database)) {
        ledger.replace(
            ClockSetting.WALL,
            new Shape(form, Horizon.GENESIS),
            () -> IntStream.range(0, 200).forEach(block -> appendBlock(ledger)));
        checkpoints.put(
            form,
            database.values(Range.prefixed(LedgerSchema.CHECKPOINTS, Bytes.EMPTY), 1000).size());
      }
    }

    assertThat(checkpoints.get(HashForm.BARE)).isBetween(3, 6);
    assertThat(checkpoints.get(HashForm.PREFIXED)).isEqualTo(200);
  }

  @Test
  void aClosedLedgerRefusesReads() {
    Ledger ledger = open();
    appendBlock(ledger);
    ledger.close();

    assertThatThrownBy(() -> ledger.latest().transaction(0)).hasMessageContaining("is closed");
  }

  private void assertProvesItsState(LedgerView view, BlockHeader block) {
    for (StateKey key : KEYS) {
      var value = Optional.ofNullable(history.get((int) block.lastVersion()).get(key));
      assertThat(
              view.proveState(block, key)
                  .verify(block.stateRoot(), key.hash(), value.map(StateValue::hash)))
          .isTrue();
    }
  }

  /** Every key and value, as bytes, but for the settings. */
  private static List<Object> contents(Database database) {
    Codec<Bytes> raw =
        new Codec<>(
            (bytes, out) -> out.fixed(bytes.unwrap()), in -> Bytes.wrap(in.fixed(in.remaining())));
    List<Object> entries = new ArrayList<>();
    for (int id = LedgerSchema.SETTINGS.id() + 1; id < 100; id++) {
      database.scan(
          Range.prefixed(new Column<>(id, raw, raw), Bytes.EMPTY),
          (key, value) -> entries.add(Map.entry(key, value)));
    }
    return entries;
  }

  private Ledger open() {
    return new Ledger(Database.open(folder, false));
  }

  private void fillWithARestart() {
    for (int run = 0; run < 2; run++) {
      try (Ledger ledger = open()) {
        IntStream.range(0, 7).forEach(block -> appendBlock(ledger));
      }
    }
  }

  private CommittedBlock appendBlock(Ledger ledger) {
    List<ExecutedTransaction> transactions = new ArrayList<>();
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      Map<StateKey, StateValue> state =
          new HashMap<>(history.isEmpty() ? Map.of() : history.get(history.size() - 1));
      StateKey key = KEYS.get(random.nextInt(KEYS.size()));
      boolean creates = !state.containsKey(key);
      StateValue value =
          creates || random.nextBoolean()
              ? new StateValue(Bytes.utf8("v" + history.size()), 1, 2)
              : null;
      state.compute(key, (same, old) -> value);
      WriteSet writes = new WriteSet(List.of(new Write(key, Optional.ofNullable(value), creates)));
      transactions.add(
          new ExecutedTransaction(
              new Transaction.Direct(history.size(), "test"),
              new TransactionOutput(
                  new ExecutionStatus.Success(), 0, writes, List.of(), List.of())));
      history.add(state);
    }
    return ledger.append(Hash.ZERO, history.size(), transactions, VALIDATOR);
  }
}
