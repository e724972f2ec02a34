package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.Accumulator;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionInfo;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns executed transactions into the next block, and writes it in one batch. */
final class BlockWriter {
  /** With its history and its indexes. */
  private static final int USUAL_BYTES_PER_TRANSACTION = 5 << 10;

  private final Database database;
  private final Shape shape;
  private final TransactionIndexes indexes;

  private Optional<BlockHeader> head;

  /** The head's tree. It is made when it is first needed, and again after a write that failed. */
  private @Nullable StateTree tree;

  private long height;
  private Accumulator accumulator;

  BlockWriter(Database database, Optional<BlockHeader> head, Shape shape) {
    this.head = head;
    this.shape = shape;
    this.database = database;
    this.indexes = new TransactionIndexes(database);
    this.height = head.map(block -> block.height() + 1).orElse(shape.origin().height());
    long size = head.map(block -> block.lastVersion() + 1 - shape.origin().version()).orElse(0L);
    this.accumulator = new StoredAccumulator(database, size).load();
  }

  /** The block is a checkpoint if the last lies {@code checkpointVersions} or more back. */
  CommittedBlock write(
      Hash id,
      long timestampMicros,
      List<ExecutedTransaction> executed,
      Ed25519Key validator,
      long checkpointVersions) {
    Batch batch = new Batch(USUAL_BYTES_PER_TRANSACTION * executed.size());
    long origin = shape.origin().version();
    long first = origin + accumulator.size();
    long last = first + executed.size() - 1;
    putState(batch, first, executed);
    StateTree next = takeTree();
    Hash stateRoot = next.advance(executed);

    Accumulator grown = accumulator;
    List<CommittedTransaction> committed = new ArrayList<>(executed.size());
    for (ExecutedTransaction each : executed) {
      long version = origin + grown.size();
      TransactionInfo info =
          TransactionInfo.of(each, version == last ? Optional.of(stateRoot) : Optional.empty());
      List<Hash> subtrees = new ArrayList<>();
      grown = grown.append(info.hash(shape.hashForm()), subtrees::add);
      batch.put(LedgerSchema.ACCUMULATOR, version - origin, subtrees);
      committed.add(
          new CommittedTransaction(
              version,
              height,
              timestampMicros,
              each.transaction(),
              each.output(),
              info,
              grown.root()));
    }
    committed.forEach(transaction -> putTransaction(batch, transaction));

    Hash ledgerRoot = committed.get(committed.size() - 1).accumulatorRoot();
    BlockHeader header =
        new BlockHeader(height, id, timestampMicros, first, last, stateRoot, ledgerRoot);
    Block block = new Block(header, validator.sign(header.signingMessage()));
    batch.put(LedgerSchema.BLOCKS, height, block);
    if (first == origin) {
      Settings.put(batch, shape);
    }
    if (first == origin || next.isAhead(checkpointVersions)) {
      next.save(batch, header);
    }
    batch.reaches(last);
    database.write(batch);

    height++;
    accumulator = grown;
    head = Optional.of(header);
    tree = next;
    return new CommittedBlock(block, committed);
  }

  /** Writes the batch, and with it makes the head a checkpoint. */
  void writeWithCheckpoint(Batch batch) {
    StateTree current = takeTree();
    if (current.isAhead(1)) {
      current.save(batch, head.orElseThrow());
    }
    database.write(batch);
    tree = current;
  }

  private StateTree takeTree() {
    StateTree known = tree;
    tree = null;
    if (known != null) {
      return known;
    }
    return head.isEmpty()
        ? StateTree.empty(database)
        : StateTree.after(database, Pruning.horizonOf(database), head.get());
  }

  private static void putState(Batch batch, long first, List<ExecutedTransaction> executed) {
    Map<StateKey, Numbered<Optional<StateValue>>> newest = new HashMap<>();
    long version = first;
    for (ExecutedTransaction each : executed) {
      for (Write write : each.output().writes().writes()) {
        batch.put(
            LedgerSchema.STATE_HISTORY, new Numbered<>(write.key().hash(), version), write.value());
        newest.put(write.key(), new Numbered<>(write.value(), version));
      }
      version++;
    }
    newest.forEach((key, value) -> batch.put(LedgerSchema.NEWEST_STATE, key, value));
  }

  private void putTransaction(Batch batch, CommittedTransaction transaction) {
    batch.put(LedgerSchema.TRANSACTIONS, transaction.version(), transaction);
    indexes.put(batch, transaction);
    for (TableTypes table : transaction.output().tables()) {
      batch.put(
          LedgerSchema.TABLE_TYPES, new Numbered<>(table.handle(), transaction.version()), table);
    }
  }
}
