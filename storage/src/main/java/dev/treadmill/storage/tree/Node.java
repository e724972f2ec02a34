package dev.treadmill.storage.tree;

import dev.treadmill.storage.kv.Codec;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.StateProof;

/** A stored node of the tree. */
public sealed interface Node permits Node.Leaf, Branch {
  Codec<Node> CODEC = new Codec<>(Node::write, Node::read);

  Hash hash();

  void write(BcsWriter out);

  /** One that an update may change. */
  Node copy();

  private static Node read(BcsReader in) {
    return in.bool()
        ? new Leaf(new StateProof.Leaf(Hash.read(in), Hash.read(in)))
        : Branch.read(in);
  }

  record Leaf(StateProof.Leaf item) implements Node {
    @Override
    public Hash hash() {
      return item.hash();
    }

    @Override
    public Node copy() {
      return this;
    }

    @Override
    public void write(BcsWriter out) {
      item.keyHash().write(out.bool(true));
      item.valueHash().write(out);
    }
  }
}
