package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.tree.MerkleTree;
import dev.treadmill.storage.tree.Node;
import dev.treadmill.storage.tree.NodeKey;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Lru;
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
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns executed transactions into the next block, and writes it in one batch. */
final class BlockWriter {
  private static final int CACHED_NODES = 8192;

  /** With its history, its indexes and its share of the tree. */
  private static final int USUAL_BYTES_PER_TRANSACTION = 7 << 10;

  private final Database database;
  private final Shape shape;
  private final TransactionIndexes indexes;
  private final MerkleTree tree = new MerkleTree(this::node);

  /** The nodes written last, which the next blocks are the likeliest to replace. */
  private final Map<NodeKey, Node> recentNodes = new Lru<>(CACHED_NODES);

  private long height;
  private Accumulator accumulator;

  BlockWriter(Database database, Optional<BlockHeader> head, Shape shape) {
    this.shape = shape;
    this.database = database;
    this.indexes = new TransactionIndexes(database);
    this.height = head.map(block -> block.height() + 1).orElse(shape.origin().height());
    long size = head.map(block -> block.lastVersion() + 1 - shape.origin().version()).orElse(0L);
    this.accumulator = new StoredAccumulator(database, size).load();
  }

  CommittedBlock write(
      Hash id, long timestampMicros, List<ExecutedTransaction> executed, Ed25519Key validator) {
    Batch batch = new Batch(USUAL_BYTES_PER_TRANSACTION * executed.size());
    long origin = shape.origin().version();
    long first = origin + accumulator.size();
    long last = first + executed.size() - 1;
    MerkleTree.Update update = tree.update(first - 1, last, putState(batch, first, executed));
    update.nodes().forEach((key, node) -> batch.put(LedgerSchema.TREE, key, node));
    batch.put(LedgerSchema.STALE_NODES, height, update.stale());

    Accumulator grown = accumulator;
    List<CommittedTransaction> committed = new ArrayList<>(executed.size());
    for (ExecutedTransaction each : executed) {
      long version = origin + grown.size();
      TransactionInfo info =
          TransactionInfo.of(each, version == last ? Optional.of(update.root()) : Optional.empty());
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
        new BlockHeader(height, id, timestampMicros, first, last, update.root(), ledgerRoot);
    Block block = new Block(header, validator.sign(header.signingMessage()));
    batch.put(LedgerSchema.BLOCKS, height, block);
    if (first == origin) {
      Settings.put(batch, shape);
    }
    batch.reaches(last);
    database.write(batch);

    height++;
    accumulator = grown;
    update.stale().forEach(recentNodes::remove);
    recentNodes.putAll(update.nodes());
    return new CommittedBlock(block, committed);
  }

  /** Returns the block's net changes, as the tree takes them. */
  private static SortedMap<Hash, Optional<Hash>> putState(
      Batch batch, long first, List<ExecutedTransaction> executed) {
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
    SortedMap<Hash, Optional<Hash>> leaves = new TreeMap<>();
    newest.forEach(
        (key, value) -> {
          batch.put(LedgerSchema.NEWEST_STATE, key, value);
          leaves.put(key.hash(), value.owner().map(StateValue::hash));
        });
    return leaves;
  }

  private void putTransaction(Batch batch, CommittedTransaction transaction) {
    batch.put(LedgerSchema.TRANSACTIONS, transaction.version(), transaction);
    indexes.put(batch, transaction);
    for (TableTypes table : transaction.output().tables()) {
      batch.put(
          LedgerSchema.TABLE_TYPES, new Numbered<>(table.handle(), transaction.version()), table);
    }
  }

  private Optional<Node> node(NodeKey key) {
    Node recent = recentNodes.get(key);
    return recent != null ? Optional.of(recent) : database.get(LedgerSchema.TREE, key);
  }
}
