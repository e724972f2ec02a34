package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.storage.tree.MerkleTree;
import dev.treadmill.storage.tree.Node;
import dev.treadmill.storage.tree.NodeKey;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Lru;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.StateProof;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.Write;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The Merkle tree of the state after one block, which can be moved on to the next.
 *
 * <p>A block changes much the same nodes as the one before it, and they would be most of what it
 * stores. So only some blocks are checkpoints, whose nodes are stored. The tree of any other
 * follows from the last checkpoint and the writes since. The oldest block of a ledger is always
 * one.
 */
final class StateTree {
  /** These bound the work of making a tree again, for a proof or after a restart. */
  static final int MAX_UNSAVED_VERSIONS = 128;

  private static final int MAX_UNSAVED_BYTES = 256 << 10;
  private static final int CACHED_NODES = 8192;

  private final Reads database;

  /** The nodes stored last, which the next blocks are the likeliest to replace. */
  private final Map<NodeKey, Node> recentNodes = new Lru<>(CACHED_NODES);

  private final MerkleTree tree;
  private long unsavedVersions;
  private long unsavedBytes;

  private StateTree(Reads database, long checkpointVersion) {
    this.database = database;
    this.tree = new MerkleTree(this::node, checkpointVersion);
  }

  static StateTree empty(Reads database) {
    return new StateTree(database, -1);
  }

  /** Fails with a {@link StorageException} if the database lacks what the tree is made from. */
  static StateTree after(Reads database, Horizon oldest, BlockHeader block) {
    long checkpoint =
        database
            .last(Range.between(LedgerSchema.CHECKPOINTS, oldest.height(), block.height()))
            .map(Map.Entry::getKey)
            .orElse(oldest.height());
    return database
        .get(LedgerSchema.BLOCKS, checkpoint)
        .map(saved -> replay(database, saved.header().lastVersion(), block.lastVersion()))
        .filter(made -> made.tree.root().equals(block.stateRoot()))
        .orElseThrow(
            () ->
                new StorageException(
                    "The ledger is damaged: its state does not give the root of block "
                        + block.height()
                        + "."));
  }

  /** Returns the root after the writes of these transactions. */
  Hash advance(List<ExecutedTransaction> transactions) {
    Map<Hash, Optional<StateValue>> newest = new HashMap<>();
    for (ExecutedTransaction transaction : transactions) {
      TransactionOutput output = transaction.output();
      for (Write write : output.writes().writes()) {
        newest.put(write.key().hash(), write.value());
      }
      unsavedVersions++;
      unsavedBytes += output.approximateSize();
    }
    SortedMap<Hash, Optional<Hash>> leaves = new TreeMap<>();
    newest.forEach((key, value) -> leaves.put(key, value.map(StateValue::hash)));
    tree.update(leaves);
    return tree.root();
  }

  /** Whether this many versions, or many bytes, have been written since the last checkpoint. */
  boolean isAhead(long versions) {
    return unsavedVersions > 0
        && (unsavedVersions >= versions || unsavedBytes >= MAX_UNSAVED_BYTES);
  }

  /**
   * Makes the tree's block a checkpoint. The tree is of no more use unless the batch is written.
   */
  void save(Batch batch, BlockHeader block) {
    MerkleTree.Saved saved = tree.save(block.lastVersion());
    saved.nodes().forEach((key, node) -> batch.put(LedgerSchema.TREE, key, node));
    batch.put(LedgerSchema.CHECKPOINTS, block.height(), saved.stale());
    saved.stale().forEach(recentNodes::remove);
    recentNodes.putAll(saved.nodes());
    unsavedVersions = 0;
    unsavedBytes = 0;
  }

  /** Any thread may ask, of a tree that is not moved on. */
  synchronized StateProof prove(StateKey key) {
    return tree.prove(key.hash());
  }

  private static StateTree replay(Reads database, long checkpointVersion, long version) {
    StateTree made = new StateTree(database, checkpointVersion);
    var since = Range.between(LedgerSchema.TRANSACTIONS, checkpointVersion + 1, version);
    made.advance(
        database.values(since, Integer.MAX_VALUE).stream()
            .map(each -> new ExecutedTransaction(each.transaction(), each.output()))
            .toList());
    return made;
  }

  private Optional<Node> node(NodeKey key) {
    Node recent = recentNodes.get(key);
    return recent != null ? Optional.of(recent) : database.get(LedgerSchema.TREE, key);
  }
}
