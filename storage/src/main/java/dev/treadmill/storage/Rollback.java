package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.tree.NodeKey;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Write;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Removes the blocks from a height on. The intent is written first and the blocks go in bounded
 * batches, so a rollback of any length takes little memory, and one that is cut short is finished
 * when the ledger is next opened.
 */
final class Rollback {
  private static final String INTENT = "rollback_to_length";

  private final Database database;
  private final TransactionIndexes indexes;
  private final long keptBlocks;
  private final long keptVersions;
  private final long firstVersion;

  private Rollback(Database database, long keptBlocks) {
    this.database = database;
    this.indexes = new TransactionIndexes(database);
    this.keptBlocks = keptBlocks;
    this.firstVersion = Settings.origin(database).version();
    this.keptVersions =
        keptBlocks == 0
            ? 0
            : database.get(LedgerSchema.BLOCKS, keptBlocks - 1).orElseThrow().header().lastVersion()
                + 1;
  }

  /** Commits to keeping only the first {@code blocks}, together with all else in the batch. */
  static void declare(Batch batch, long blocks) {
    batch.put(LedgerSchema.SETTINGS, INTENT, blocks);
  }

  /** Carries out what was declared, if anything was. */
  static void finish(Database database) {
    database
        .get(LedgerSchema.SETTINGS, INTENT)
        .ifPresent(blocks -> new Rollback(database, blocks).run());
  }

  private void run() {
    boolean more = true;
    while (more) {
      Batch batch = new Batch();
      more = removeSome(batch);
      if (!more) {
        batch.delete(LedgerSchema.SETTINGS, INTENT);
      }
      database.write(batch);
    }
  }

  /** Returns whether it stopped because the batch was full. */
  private boolean removeSome(Batch batch) {
    Set<StateKey> written = new HashSet<>();

    database.scanBackwards(
        Range.between(LedgerSchema.BLOCKS, keptBlocks, Long.MAX_VALUE),
        (height, block) -> {
          remove(batch, block.header(), written);
          return !batch.isLarge();
        });
    boolean full = batch.isLarge();
    written.forEach(key -> restore(batch, key));
    return full;
  }

  private void remove(Batch batch, BlockHeader block, Set<StateKey> written) {
    batch.delete(LedgerSchema.BLOCKS, block.height());
    batch.delete(LedgerSchema.CHECKPOINTS, block.height());
    database.scan(
        Range.prefixed(LedgerSchema.TREE, NodeKey.prefixOf(block.lastVersion())),
        (key, node) -> {
          batch.delete(LedgerSchema.TREE, key);
          return true;
        });
    for (long version = block.firstVersion(); version <= block.lastVersion(); version++) {
      CommittedTransaction transaction =
          database.get(LedgerSchema.TRANSACTIONS, version).orElseThrow();
      batch.delete(LedgerSchema.TRANSACTIONS, version);
      batch.delete(LedgerSchema.ACCUMULATOR, version - firstVersion);
      indexes.delete(batch, transaction);
      for (TableTypes table : transaction.output().tables()) {
        batch.delete(LedgerSchema.TABLE_TYPES, new Numbered<>(table.handle(), version));
      }
      for (Write write : transaction.output().writes().writes()) {
        batch.delete(LedgerSchema.STATE_HISTORY, new Numbered<>(write.key().hash(), version));
        written.add(write.key());
      }
    }
  }

  private void restore(Batch batch, StateKey key) {
    Optional<Map.Entry<Numbered<Hash>, Optional<StateValue>>> kept =
        keptVersions == 0
            ? Optional.empty()
            : database.last(Range.of(LedgerSchema.STATE_HISTORY, key.hash(), 0, keptVersions - 1));
    kept.ifPresentOrElse(
        entry ->
            batch.put(
                LedgerSchema.NEWEST_STATE,
                key,
                new Numbered<>(entry.getValue(), entry.getKey().number())),
        () -> batch.delete(LedgerSchema.NEWEST_STATE, key));
  }
}
