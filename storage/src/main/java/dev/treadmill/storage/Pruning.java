package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.TableTypes;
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
  private final TransactionIndexes indexes;
  private final Horizon from;
  private final Batch batch = new Batch();

  /** By column and owner, the last entry before the new horizon, on which later versions rest. */
  private final Map<List<Object>, Long> kept = new HashMap<>();

  private Horizon to;

  /**
   * Takes the blocks up to one checkpoint after another, for as long as they end before {@code
   * limit} and the batch has room.
   */
  Pruning(Database database, Horizon from, long limit) {
    this.database = database;
    this.indexes = new TransactionIndexes(database);
    this.from = from;
    this.to = from;
    for (Optional<BlockHeader> checkpoint = nextCheckpoint();
        checkpoint.isPresent() && checkpoint.get().firstVersion() <= limit && !batch.isLarge();
        checkpoint = nextCheckpoint()) {
      LongStream.range(to.height(), checkpoint.get().height())
          .forEach(height -> remove(header(height)));
      removeReplacedNodes(checkpoint.get().height());
      to = new Horizon(checkpoint.get().height(), checkpoint.get().firstVersion());
    }
  }

  static Horizon horizonOf(Reads database) {
    return database.get(LedgerSchema.HORIZON, "").orElseGet(() -> Settings.origin(database));
  }

  /** Where history begins once this step is written. */
  Horizon horizon() {
    return to;
  }

  void write() {
    if (!to.equals(from)) {
      removeAccumulator();
      batch.put(LedgerSchema.HORIZON, "", to);
      database.write(batch);
    }
  }

  private Optional<BlockHeader> nextCheckpoint() {
    return database
        .first(Range.between(LedgerSchema.CHECKPOINTS, to.height() + 1, Long.MAX_VALUE))
        .map(checkpoint -> header(checkpoint.getKey()));
  }

  private BlockHeader header(long height) {
    return database.get(LedgerSchema.BLOCKS, height).orElseThrow().header();
  }

  /** The nodes that a checkpoint replaced are needed only by the blocks before it. */
  private void removeReplacedNodes(long checkpoint) {
    database
        .get(LedgerSchema.CHECKPOINTS, checkpoint)
        .orElseThrow()
        .forEach(node -> batch.delete(LedgerSchema.TREE, node));
    batch.delete(LedgerSchema.CHECKPOINTS, checkpoint);
  }

  private void remove(BlockHeader block) {
    batch.delete(LedgerSchema.BLOCKS, block.height());

    for (long version = block.firstVersion(); version <= block.lastVersion(); version++) {
      CommittedTransaction transaction =
          database.get(LedgerSchema.TRANSACTIONS, version).orElseThrow();
      batch.delete(LedgerSchema.TRANSACTIONS, version);
      indexes.delete(batch, transaction);
      for (Write write : transaction.output().writes().writes()) {
        supersede(LedgerSchema.STATE_HISTORY, write.key().hash(), version);
      }
      for (TableTypes table : transaction.output().tables()) {
        supersede(LedgerSchema.TABLE_TYPES, table.handle(), version);
      }
    }
  }

  /** Keeps the owner's entry at {@code version}, and deletes the one before it. */
  private <T> void supersede(Column<Numbered<T>, ?> column, T owner, long version) {
    Optional.ofNullable(kept.put(List.of(column.id(), owner), version))
        .map(earlier -> new Numbered<>(owner, earlier))
        .or(
            () ->
                from.version() == 0
                    ? Optional.empty()
                    : database
                        .last(Range.of(column, owner, 0, from.version() - 1))
                        .map(Map.Entry::getKey))
        .ifPresent(earlier -> batch.delete(column, earlier));
  }

  /** Of all that lies before the horizon, proofs need only the peaks. */
  private void removeAccumulator() {
    long first = Settings.origin(database).version();
    Set<Long> needed = peaks(to.version() - first);
    Stream.concat(
            peaks(from.version() - first).stream(),
            LongStream.range(from.version() - first, to.version() - first).boxed())
        .filter(version -> !needed.contains(version))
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
