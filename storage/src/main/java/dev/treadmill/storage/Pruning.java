package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.Hash;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One step of removing the oldest blocks, as one batch. The present state is never touched. */
final class Pruning {
  private final Database database;
  private final Horizon from;
  private final Horizon to;
  private final Batch batch = new Batch();

  private Pruning(Database database, Horizon from, Horizon to) {
    this.database = database;
    this.from = from;
    this.to = to;
  }

  static Horizon horizonOf(Reads database) {
    return database.get(LedgerSchema.HORIZON, "").orElse(Horizon.GENESIS);
  }

  static void run(Database database, Horizon from, Horizon to) {
    Pruning step = new Pruning(database, from, to);
    step.removeBlocks();
    step.removeTransactions();
    step.removeAccumulator();
    step.batch.put(LedgerSchema.HORIZON, "", to);
    database.write(step.batch);
  }

  /** The nodes that a block replaced are needed only by the blocks before it. */
  private void removeBlocks() {
    for (long height = from.height(); height < to.height(); height++) {
      batch.delete(LedgerSchema.BLOCKS, height);
      database
          .get(LedgerSchema.STALE_NODES, height + 1)
          .orElse(List.of())
          .forEach(node -> batch.delete(LedgerSchema.TREE, node));
      batch.delete(LedgerSchema.STALE_NODES, height + 1);
    }
  }

  /** Each item keeps its last value from before the horizon, on which later versions rest. */
  private void removeTransactions() {
    Map<StateKey, Numbered<Hash>> lastWrites = new HashMap<>();
    database.scan(
        Range.between(LedgerSchema.TRANSACTIONS, from.version(), to.version() - 1),
        (version, transaction) -> {
          batch.delete(LedgerSchema.TRANSACTIONS, version);
          TransactionIndexes.delete(batch, transaction);
          for (Write write : transaction.output().writes().writes()) {
            Numbered<Hash> previous = lastWrites.get(write.key());
            Hash keyHash = previous == null ? write.key().hash() : previous.owner();
            Optional.ofNullable(previous)
                .or(() -> keptEarlier(keyHash))
                .ifPresent(old -> batch.delete(LedgerSchema.STATE_HISTORY, old));
            lastWrites.put(write.key(), new Numbered<>(keyHash, version));
          }
          return true;
        });
  }

  private Optional<Numbered<Hash>> keptEarlier(Hash keyHash) {
    return from.version() == 0
        ? Optional.empty()
        : database
            .last(Range.of(LedgerSchema.STATE_HISTORY, keyHash, 0, from.version() - 1))
            .map(Map.Entry::getKey);
  }

  /** Of all that lies before the horizon, proofs need only the peaks. */
  private void removeAccumulator() {
    Set<Long> kept = peaks(to.version());
    Stream.concat(
            peaks(from.version()).stream(), LongStream.range(from.version(), to.version()).boxed())
        .filter(version -> !kept.contains(version))
        .forEach(version -> batch.delete(LedgerSchema.ACCUMULATOR, version));
  }

  /** The last version of each full subtree of an accumulator of this size. */
  private static Set<Long> peaks(long size) {
    Set<Long> peaks = new HashSet<>();
    for (long end = size; end > 0; end &= end - 1) {
      peaks.add(end - 1);
    }
    return peaks;
  }
}
