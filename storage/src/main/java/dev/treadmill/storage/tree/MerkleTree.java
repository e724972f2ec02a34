package dev.treadmill.storage.tree;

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
 * levels to a node and never changed in place, so that every version stays readable. It does no
 * writing; an update returns the nodes to store.
 */
public final class MerkleTree {
  /**
   * The outcome of an update.
   *
   * @param stale the nodes that only earlier versions still need
   */
  public record Update(Hash root, Map<NodeKey, Node> nodes, List<NodeKey> stale) {}

  private final Function<NodeKey, Optional<Node>> store;

  public MerkleTree(Function<NodeKey, Optional<Node>> store) {
    this.store = store;
  }

  /**
   * Makes the tree of {@code version} from that of {@code base}, which is empty if there is none.
   *
   * @param changes value hashes by key hash; an empty one deletes
   */
  public Update update(long base, long version, SortedMap<Hash, Optional<Hash>> changes) {
    Rewrite rewrite = new Rewrite(version);
    NodeKey oldRoot = NodeKey.root(base);
    Node before = store.apply(oldRoot).orElse(null);
    if (before != null) {
      rewrite.stale.add(oldRoot);
    }
    Node root = rewrite.apply(before, Bytes.EMPTY, List.copyOf(changes.entrySet()));
    if (root == null) {
      return new Update(StateProof.PLACEHOLDER, rewrite.nodes, rewrite.stale);
    }
    rewrite.nodes.put(NodeKey.root(version), root);
    return new Update(root.hash(), rewrite.nodes, rewrite.stale);
  }

  public StateProof prove(long version, Hash keyHash) {
    List<Hash> siblings = new ArrayList<>();
    Bytes path = Bytes.EMPTY;
    Node node = store.apply(NodeKey.root(version)).orElse(null);
    while (node instanceof Branch branch) {
      int position = Branch.TOP;
      while (!branch.isEmptyAt(position) && branch.childAt(position) < 0) {
        position = 2 * position + (keyHash.bit(siblings.size()) ? 1 : 0);
        siblings.add(branch.hashAt(position ^ 1));
      }
      int nibble = branch.childAt(position);
      Branch.Child child = nibble < 0 ? null : branch.child(nibble);
      path = NodeKey.extend(path, nibble);
      node = child == null ? null : load(new NodeKey(child.version(), path));
    }
    return new StateProof(
        node instanceof Node.Leaf leaf ? Optional.of(leaf.item()) : Optional.empty(), siblings);
  }

  private static Node leafOf(Map.Entry<Hash, Optional<Hash>> item) {
    return new Node.Leaf(new StateProof.Leaf(item.getKey(), item.getValue().orElseThrow()));
  }

  private Node load(NodeKey key) {
    return store
        .apply(key)
        .orElseThrow(() -> new IllegalStateException("The state tree lacks " + key + "."));
  }

  /** One update under way. Changes are always in the order of their keys. */
  private final class Rewrite {
    private final long version;
    private final Map<NodeKey, Node> nodes = new LinkedHashMap<>();
    private final List<NodeKey> stale = new ArrayList<>();

    Rewrite(long version) {
      this.version = version;
    }

    /** The subtree after the changes. Its caller stores it, since a lone leaf may yet move up. */
    @Nullable Node apply(
        @Nullable Node node, Bytes path, List<Map.Entry<Hash, Optional<Hash>>> changes) {
      if (node instanceof Branch branch) {
        return descend(branch, path, changes);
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
        default -> descend(Branch.empty(), path, List.copyOf(items.entrySet()));
      };
    }

    private @Nullable Node descend(
        Branch before, Bytes path, List<Map.Entry<Hash, Optional<Hash>>> changes) {
      Branch branch = before.copy();
      int from = 0;
      while (from < changes.size()) {
        int nibble = changes.get(from).getKey().nibble(path.length());
        int to = from + 1;
        while (to < changes.size() && changes.get(to).getKey().nibble(path.length()) == nibble) {
          to++;
        }
        Bytes below = NodeKey.extend(path, nibble);
        Node child = apply(take(branch.child(nibble), below), below, changes.subList(from, to));
        branch.set(nibble, child == null ? null : put(child, below));
        from = to;
      }
      int lone = branch.childAt(Branch.TOP);
      if (lone >= 0) {
        return take(branch.child(lone), NodeKey.extend(path, lone));
      }
      return branch.isEmptyAt(Branch.TOP) ? null : branch;
    }

    private Branch.Child put(Node node, Bytes path) {
      nodes.put(new NodeKey(version, path), node);
      return new Branch.Child(node.hash(), version, node instanceof Node.Leaf);
    }

    /** Removes a child from the new version, and returns it. */
    private @Nullable Node take(Branch.@Nullable Child child, Bytes path) {
      if (child == null) {
        return null;
      }
      NodeKey key = new NodeKey(child.version(), path);
      if (child.version() == version) {
        return nodes.remove(key);
      }
      stale.add(key);
      return load(key);
    }
  }
}
