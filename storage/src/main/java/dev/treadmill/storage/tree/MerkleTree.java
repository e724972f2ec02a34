package dev.treadmill.storage.tree;

import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.StateProof;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Jellyfish Merkle tree: the sparse Merkle tree that {@link StateProof} describes, stored four
 * levels to a node. A stored node is never replaced, so every version that was saved stays
 * readable.
 *
 * <p>Updates gather in memory. The tree does no writing; {@link #save} returns the nodes to store.
 * One thread uses it at a time.
 */
public final class MerkleTree {
  /**
   * What has changed between two saved versions.
   *
   * @param stale the nodes that only earlier versions still need
   */
  public record Saved(Map<NodeKey, Node> nodes, List<NodeKey> stale) {}

  private final Function<NodeKey, Optional<Node>> store;
  private final List<NodeKey> stale = new ArrayList<>();
  private @Nullable Node root;

  /** Begins at a saved version. It is empty if the store has no such version. */
  public MerkleTree(Function<NodeKey, Optional<Node>> store, long version) {
    this.store = store;
    NodeKey key = NodeKey.root(version);
    root = store.apply(key).map(Node::copy).orElse(null);
    if (root != null) {
      stale.add(key);
    }
  }

  public Hash root() {
    return root == null ? StateProof.PLACEHOLDER : root.hash();
  }

  /** Takes value hashes by key hash; an empty one deletes. */
  public void update(SortedMap<Hash, Optional<Hash>> changes) {
    root = apply(root, 0, List.copyOf(changes.entrySet()));
  }

  /** Makes the present tree a version, which must be stored before the tree is used again. */
  public Saved save(long version) {
    Saved saved = new Saved(new LinkedHashMap<>(), List.copyOf(stale));
    stale.clear();
    if (root != null) {
      collect(root, NodeKey.root(version), saved.nodes());
      root = root.copy();
      stale.add(NodeKey.root(version));
    }
    return saved;
  }

  public StateProof prove(Hash keyHash) {
    List<Hash> siblings = new ArrayList<>();
    Node node = root;
    for (int depth = 0; node instanceof Branch branch; depth++) {
      int position = Branch.TOP;
      while (!branch.isEmptyAt(position) && branch.childAt(position) < 0) {
        position = 2 * position + (keyHash.bit(siblings.size()) ? 1 : 0);
        siblings.add(branch.hashAt(position ^ 1));
      }
      int nibble = branch.childAt(position);
      node = nibble < 0 ? null : find(branch.child(nibble), NodeKey.path(keyHash, depth, nibble));
    }
    return new StateProof(
        node instanceof Node.Leaf leaf ? Optional.of(leaf.item()) : Optional.empty(), siblings);
  }

  private static void collect(Node node, NodeKey key, Map<NodeKey, Node> nodes) {
    nodes.put(key, node);
    if (node instanceof Branch branch) {
      branch.markSaved(key.version(), (child, nibble) -> collect(child, key.child(nibble), nodes));
    }
  }

  /** The subtree after the changes, which are in the order of their keys. It may reuse the node. */
  private @Nullable Node apply(
      @Nullable Node node, int depth, List<Map.Entry<Hash, Optional<Hash>>> changes) {
    if (node instanceof Branch branch) {
      return changes.isEmpty() ? branch : descend(branch, depth, changes);
    }
    if (changes.size() == 1
        && node instanceof Node.Leaf leaf
        && leaf.item().keyHash().equals(changes.get(0).getKey())) {
      return changes.get(0).getValue().isPresent() ? leafOf(changes.get(0)) : null;
    }
    SortedMap<Hash, Optional<Hash>> items = new TreeMap<>();
    if (node instanceof Node.Leaf leaf) {
      items.put(leaf.item().keyHash(), Optional.of(leaf.item().valueHash()));
    }
    changes.forEach(change -> items.put(change.getKey(), change.getValue()));
    items.values().removeIf(Optional::isEmpty);
    return switch (items.size()) {
      case 0 -> null;
      case 1 -> leafOf(items.entrySet().iterator().next());
      default -> descend(Branch.empty(), depth, List.copyOf(items.entrySet()));
    };
  }

  private @Nullable Node descend(
      Branch branch, int depth, List<Map.Entry<Hash, Optional<Hash>>> changes) {
    int from = 0;
    while (from < changes.size()) {
      Hash key = changes.get(from).getKey();
      int nibble = key.nibble(depth);
      int to = from + 1;
      while (to < changes.size() && changes.get(to).getKey().nibble(depth) == nibble) {
        to++;
      }
      Node child = take(branch, nibble, key, depth);
      branch.set(nibble, apply(child, depth + 1, changes.subList(from, to)));
      from = to;
    }
    int lone = branch.childAt(Branch.TOP);
    if (lone >= 0) {
      return take(branch, lone, changes.get(0).getKey(), depth);
    }
    return branch.isEmptyAt(Branch.TOP) ? null : branch;
  }

  /** A child to change or to move, of the branch that lies at a depth on the way to a key. */
  private @Nullable Node take(Branch branch, int nibble, Hash key, int depth) {
    Branch.Child child = branch.child(nibble);
    if (child == null) {
      return null;
    }
    if (child.unsaved() != null) {
      return child.unsaved();
    }
    NodeKey stored = new NodeKey(child.version(), NodeKey.path(key, depth, nibble));
    stale.add(stored);
    return load(stored).copy();
  }

  private @Nullable Node find(Branch.@Nullable Child child, Bytes path) {
    if (child == null) {
      return null;
    }
    return child.unsaved() != null ? child.unsaved() : load(new NodeKey(child.version(), path));
  }

  private Node load(NodeKey key) {
    return store
        .apply(key)
        .orElseThrow(() -> new StorageException("The state tree lacks " + key + "."));
  }

  private static Node leafOf(Map.Entry<Hash, Optional<Hash>> item) {
    return new Node.Leaf(new StateProof.Leaf(item.getKey(), item.getValue().orElseThrow()));
  }
}
