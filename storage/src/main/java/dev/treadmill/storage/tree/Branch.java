package dev.treadmill.storage.tree;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.StateProof;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Four levels of the binary tree in one stored node, with a child for each nibble.
 *
 * <p>Positions inside it are numbered as in a heap: 1 is the top, the halves of {@code p} are
 * {@code 2p} and {@code 2p + 1}, and the child for nibble {@code n} is at {@code 16 + n}.
 */
final class Branch implements Node {
  static final int WIDTH = 16;
  static final int TOP = 1;

  /** A child is either stored under {@code version}, or so far only in memory. */
  record Child(Hash hash, boolean isLeaf, long version, @Nullable Node unsaved) {}

  private final @Nullable Child[] children = new Child[WIDTH];

  /** A bit for each nibble that has a child. */
  private int present;

  /** The hashes of the inner positions, worked out on demand and inherited by {@link #copy}. */
  private final @Nullable Hash[] inner = new Hash[WIDTH];

  private Branch(int present) {
    this.present = present;
  }

  static Branch empty() {
    return new Branch(0);
  }

  static Branch read(BcsReader in) {
    Branch branch = new Branch(in.u16());
    for (int nibble = 0; nibble < WIDTH; nibble++) {
      if ((branch.present >> nibble & 1) != 0) {
        Hash hash = Hash.read(in);
        long version = in.u64();
        branch.children[nibble] = new Child(hash, in.bool(), version, null);
      }
    }
    return branch;
  }

  @Override
  public void write(BcsWriter out) {
    out.bool(false).u16(present);
    for (Child child : children) {
      if (child != null) {
        child.hash().write(out);
        out.u64(child.version()).bool(child.isLeaf());
      }
    }
  }

  @Nullable Child child(int nibble) {
    return children[nibble];
  }

  @Override
  public Branch copy() {
    Branch copy = new Branch(present);
    System.arraycopy(children, 0, copy.children, 0, WIDTH);
    System.arraycopy(inner, 0, copy.inner, 0, WIDTH);
    return copy;
  }

  void set(int nibble, @Nullable Node child) {
    children[nibble] =
        child == null ? null : new Child(child.hash(), child instanceof Node.Leaf, 0, child);
    present = child == null ? present & ~(1 << nibble) : present | 1 << nibble;
    for (int position = (WIDTH + nibble) / 2; position >= TOP; position /= 2) {
      inner[position] = null;
    }
  }

  /** Gives the children that are only in memory their version, and hands them over. */
  void markSaved(long version, ObjIntConsumer<Node> saver) {
    for (int nibble = 0; nibble < WIDTH; nibble++) {
      Child child = children[nibble];
      if (child != null && child.unsaved() != null) {
        children[nibble] = new Child(child.hash(), child.isLeaf(), version, null);
        saver.accept(child.unsaved(), nibble);
      }
    }
  }

  @Override
  public Hash hash() {
    return hashAt(TOP);
  }

  Hash hashAt(int position) {
    if (isEmptyAt(position)) {
      return StateProof.PLACEHOLDER;
    }
    int nibble = childAt(position);
    if (nibble >= 0) {
      return Objects.requireNonNull(children[nibble]).hash();
    }
    Hash hash = inner[position];
    if (hash == null) {
      hash = StateProof.parent(hashAt(2 * position), hashAt(2 * position + 1));
      inner[position] = hash;
    }
    return hash;
  }

  boolean isEmptyAt(int position) {
    return presentUnder(position) == 0;
  }

  /**
   * The nibble of the child that stands at this position, or -1. A leaf rises for as long as it has
   * no neighbour; a branch stays at the bottom.
   */
  int childAt(int position) {
    int below = presentUnder(position);
    if (Integer.bitCount(below) != 1) {
      return -1;
    }
    int nibble = Integer.numberOfTrailingZeros(below);
    return position >= WIDTH || Objects.requireNonNull(children[nibble]).isLeaf() ? nibble : -1;
  }

  /** A bit for each nibble below the position that has a child. */
  private int presentUnder(int position) {
    int count = WIDTH / Integer.highestOneBit(position);
    int first = position * count - WIDTH;
    return present & ((1 << count) - 1) << first;
  }
}
