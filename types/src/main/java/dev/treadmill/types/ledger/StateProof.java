package dev.treadmill.types.ledger;

import dev.treadmill.types.Hash;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shows what a key holds under a state root, or that it holds nothing.
 *
 * <p>The tree is a sparse binary Merkle tree over the bits of key hashes, in which a subtree with
 * one item is that item's leaf and an empty one is {@link #PLACEHOLDER}.
 *
 * @param leaf what the key's path ends in; another key's leaf, or none, shows absence
 * @param siblings from the root down
 */
public record StateProof(Optional<Leaf> leaf, List<Hash> siblings) {
  public static final Hash PLACEHOLDER = Hash.literal("SPARSE_MERKLE_PLACEHOLDER_HASH");

  private static final Hash.Domain LEAF = new Hash.Domain("SparseMerkleLeafNode");
  private static final Hash.Domain INTERNAL = new Hash.Domain("SparseMerkleInternal");

  public StateProof {
    siblings = List.copyOf(siblings);
  }

  public record Leaf(Hash keyHash, Hash valueHash) {
    public Hash hash() {
      return LEAF.hash(keyHash, valueHash);
    }
  }

  public static Hash parent(Hash left, Hash right) {
    return INTERNAL.hash(left, right);
  }

  /** Whether the key has this value under {@code root}; an empty value claims absence. */
  public boolean verify(Hash root, Hash keyHash, Optional<Hash> valueHash) {
    if (siblings.size() > Hash.BITS || !endsAsClaimed(keyHash, valueHash)) {
      return false;
    }
    Hash hash = leaf.map(Leaf::hash).orElse(PLACEHOLDER);
    for (int depth = siblings.size() - 1; depth >= 0; depth--) {
      Hash sibling = siblings.get(depth);
      hash = keyHash.bit(depth) ? parent(sibling, hash) : parent(hash, sibling);
    }
    return hash.equals(root);
  }

  private boolean endsAsClaimed(Hash keyHash, Optional<Hash> valueHash) {
    if (valueHash.isPresent()) {
      return leaf.equals(Optional.of(new Leaf(keyHash, valueHash.get())));
    }
    if (leaf.isEmpty()) {
      return true;
    }
    Hash other = leaf.get().keyHash();
    return !other.equals(keyHash)
        && IntStream.range(0, siblings.size()).allMatch(i -> other.bit(i) == keyHash.bit(i));
  }
}
