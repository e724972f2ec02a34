package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.bytecode.Opcode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Removes operations that cancel out within a block. */
final class Peephole {
  /** How far back a move looks for its store; this keeps the pass linear. */
  private static final int WINDOW = 64;

  private Peephole() {}

  /** For a routine whose copies and moves are decided. */
  static void tighten(Routine routine) {
    // The verifier has yet to see whether these are assigned or moved while they are borrowed.
    BitSet borrowed = new BitSet();
    for (Block block : routine.blocks()) {
      for (Op op : block.ops()) {
        if (op instanceof Op.Borrow borrow) {
          borrowed.set(borrow.local().index());
        }
      }
    }
    routine.locals().stream().filter(routine::keeps).forEach(local -> borrowed.set(local.index()));
    routine.blocks().forEach(block -> tighten(block, borrowed));
  }

  private static void tighten(Block block, BitSet borrowed) {
    List<Op> kept = new ArrayList<>(block.ops().size());
    for (Op op : block.ops()) {
      Op last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      int store =
          op instanceof Op.Use use && use.moves() && !borrowed.get(use.local().index())
              ? storeBefore(kept, use.local())
              : -1;
      if (store >= 0) {
        kept.remove(store);
      } else if (op.is(Opcode.POP) && last instanceof Op.Constant) {
        kept.remove(kept.size() - 1);
      } else if (last != null
          && last.is(Opcode.FREEZE_REF)
          && (op.is(Opcode.VEC_LEN) || op.is(Opcode.READ_REF))) {
        kept.set(kept.size() - 1, op); // These read through either kind of reference.
      } else {
        kept.add(op);
      }
    }
    block.ops().clear();
    block.ops().addAll(kept);
  }

  /**
   * The position of the store to {@code local} whose value could have stayed on the stack until
   * now, because the operations since have left the stack as they found it; -1 if there is none.
   */
  private static int storeBefore(List<Op> ops, Local local) {
    int owed = 0; // How many values the operations from here on take from those before.
    for (int i = ops.size() - 1; i >= Math.max(0, ops.size() - WINDOW); i--) {
      Op op = ops.get(i);
      if (op instanceof Op.Access access && access.local().index() == local.index()) {
        return op instanceof Op.Store && owed == 0 ? i : -1;
      }
      if (op.pushes().size() > owed) {
        return -1;
      }
      owed += op.pops() - op.pushes().size();
    }
    return -1;
  }
}
