package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.ExecutedTransaction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The chain's history and state. One thread appends blocks; any thread reads through views. */
public final class Ledger implements AutoCloseable {
  private final Database database;
  private final BlockWriter writer;
  private volatile @Nullable LedgerView latest;

  /** Takes over the database, and closes it with itself. */
  public Ledger(Database database) {
    this.database = database;
    Optional<Block> head =
        database
            .last(Range.between(LedgerSchema.BLOCKS, 0L, Long.MAX_VALUE))
            .map(Map.Entry::getValue);
    this.writer = new BlockWriter(database, head.map(Block::header));
    this.latest = head.map(block -> new LedgerView(database, block)).orElse(null);
  }

  /** Whether not even genesis has been written. */
  public boolean isEmpty() {
    return latest == null;
  }

  public LedgerView latest() {
    return Objects.requireNonNull(latest, "The ledger has no genesis yet.");
  }

  /**
   * Signs the transactions as the next block and stores it in one atomic write.
   *
   * @throws StorageException if the write fails, which leaves the ledger as it was
   */
  public CommittedBlock append(
      Hash id, long timestampMicros, List<ExecutedTransaction> transactions, Ed25519Key validator) {
    if (transactions.isEmpty()) {
      throw new IllegalArgumentException("A block has at least one transaction.");
    }
    CommittedBlock committed = writer.write(id, timestampMicros, transactions, validator);
    latest = new LedgerView(database, committed.block());
    return committed;
  }

  /** A number that is kept with the chain but is no part of its state or its hashes. */
  public Optional<Long> setting(String name) {
    return database.get(LedgerSchema.SETTINGS, name);
  }

  public void putSetting(String name, long value) {
    Batch batch = new Batch();
    batch.put(LedgerSchema.SETTINGS, name, value);
    database.write(batch);
  }

  @Override
  public void close() {
    database.close();
  }
}
