package dev.treadmill.types.ledger;

import dev.treadmill.types.Hash;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * An append-only Merkle tree, of which only the roots of the full subtrees are kept. Its leaves
 * fill a binary tree from the left, and an empty subtree counts as {@link #PLACEHOLDER}.
 *
 * @param peaks one for each bit set in {@code size}, the largest subtree first
 */
public record Accumulator(Hash.Domain domain, long size, List<Hash> peaks) {
  public static final Hash.Domain TRANSACTIONS = new Hash.Domain("TransactionAccumulator");
  public static final Hash.Domain EVENTS = new Hash.Domain("EventAccumulator");
  public static final Hash PLACEHOLDER = Hash.literal("ACCUMULATOR_PLACEHOLDER_HASH");

  public static Accumulator empty(Hash.Domain domain) {
    return new Accumulator(domain, 0, List.of());
  }

  public Accumulator append(Hash leaf) {
    return append(leaf, completed -> {});
  }

  /** Hands {@code completed} the root of each subtree that the leaf fills, from the leaf up. */
  public Accumulator append(Hash leaf, Consumer<Hash> completed) {
    List<Hash> next = new ArrayList<>(peaks);
    Hash carry = leaf;
    completed.accept(carry);
    for (long bits = size; (bits & 1) == 1; bits >>>= 1) {
      carry = domain.hash(next.remove(next.size() - 1), carry);
      completed.accept(carry);
    }
    next.add(carry);
    return new Accumulator(domain, size + 1, next);
  }

  public Hash root() {
    if (size == 0) {
      return PLACEHOLDER;
    }
    int peak = peaks.size() - 1;
    Hash root = peaks.get(peak);
    // The smallest peak is a left child. From there, a set bit means a peak to the left.
    long path = (size >>> Long.numberOfTrailingZeros(size)) - 1;
    for (; path != 0; path >>>= 1) {
      root =
          (path & 1) == 1 ? domain.hash(peaks.get(--peak), root) : domain.hash(root, PLACEHOLDER);
    }
    return root;
  }
}
