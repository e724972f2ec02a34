package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.compiler.model.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * For each point of a routine, the locals that will be read again and those that a reference may
 * still point into. All sets hold the indices of locals.
 */
final class Lifetimes {
  private final Routine routine;
  private final Map<Block, BitSet> liveIn = new HashMap<>();

  /** For each local that is a reference, all the locals that it ever points into. */
  private final BitSet[] lenders;

  /**
   * What holds just after an operation.
   *
   * @param live the locals that some path reads before it assigns them
   * @param lent the locals that a live reference, or one on the stack, may point into
   */
  record Point(BitSet live, BitSet lent) {
    boolean needs(Local local) {
      return live.get(local.index()) || lent.get(local.index());
    }
  }

  Lifetimes(Routine routine) {
    this.routine = routine;
    this.lenders = new BitSet[routine.locals().size()];
    Arrays.setAll(lenders, index -> new BitSet());
    solveLiveness();
    solveLenders();
  }

  BitSet liveIn(Block block) {
    return (BitSet) liveIn.getOrDefault(block, new BitSet()).clone();
  }

  BitSet liveOut(Block block) {
    BitSet live = new BitSet();
    for (Block target : block.exit().targets()) {
      live.or(liveIn(target));
    }
    return live;
  }

  /** The point after each of the block's operations. */
  List<Point> points(Block block) {
    List<BitSet> lentToStack = followReferences(block);
    Point[] points = new Point[block.ops().size()];
    BitSet live = liveOut(block);
    for (int i = points.length - 1; i >= 0; i--) {
      BitSet lent = lentToStack.get(i);
      for (int local = live.nextSetBit(0); local >= 0; local = live.nextSetBit(local + 1)) {
        lent.or(lenders[local]);
      }
      points[i] = new Point((BitSet) live.clone(), lent);
      stepBack(block.ops().get(i), live);
    }
    return List.of(points);
  }

  private void solveLiveness() {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int b = routine.blocks().size() - 1; b >= 0; b--) {
        Block block = routine.blocks().get(b);
        BitSet live = liveOut(block);
        for (int i = block.ops().size() - 1; i >= 0; i--) {
          stepBack(block.ops().get(i), live);
        }
        changed |= !live.equals(liveIn.put(block, live));
      }
    }
  }

  private static void stepBack(Op op, BitSet live) {
    if (op instanceof Op.Access access) {
      live.set(access.local().index(), !(op instanceof Op.Store));
    }
  }

  private void solveLenders() {
    int known = 0;
    int before;
    do {
      before = known;
      routine.blocks().forEach(this::followReferences);
      known = 0;
      for (BitSet set : lenders) {
        known += set.cardinality();
      }
    } while (known > before);
  }

  /** A value on the stack, with the locals that it may point into. */
  private record Slot(Type type, BitSet lenders) {}

  /** Adds to {@link #lenders}, and returns what the stack points into after each operation. */
  private List<BitSet> followReferences(Block block) {
    List<Slot> stack = new ArrayList<>();
    List<BitSet> lentToStack = new ArrayList<>(block.ops().size());
    for (Op op : block.ops()) {
      List<Slot> operands = stack.subList(stack.size() - op.pops(), stack.size());
      if (op instanceof Op.Store store) {
        lenders[store.local().index()].or(operands.get(0).lenders());
      }
      List<Slot> results = new ArrayList<>();
      for (Type type : op.pushes()) {
        results.add(new Slot(type, lendersOf(type, op, operands)));
      }
      operands.clear();
      stack.addAll(results);
      BitSet lent = new BitSet(0);
      for (Slot slot : stack) {
        lent.or(slot.lenders());
      }
      lentToStack.add(lent);
    }
    return lentToStack;
  }

  private BitSet lendersOf(Type result, Op op, List<Slot> operands) {
    BitSet set = new BitSet(0);
    if (op instanceof Op.Borrow borrow) {
      set.set(borrow.local().index());
    } else if (op instanceof Op.Use use) {
      set.or(lenders[use.local().index()]);
    } else if (result instanceof Type.Reference reference) {
      for (Slot operand : operands) {
        if (!reference.mutable() || operand.type().isMutableReference()) {
          set.or(operand.lenders());
        }
      }
    }
    return set;
  }
}
