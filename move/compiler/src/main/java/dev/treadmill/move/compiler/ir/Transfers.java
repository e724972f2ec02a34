package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.types.move.Ability;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Ends the life of each local at its last use, which Move source leaves unsaid. */
final class Transfers {
  private Transfers() {}

  /** Makes every use of a local either a copy or a move. */
  static void decide(Routine routine, Lifetimes lifetimes) {
    for (Block block : routine.blocks()) {
      List<Lifetimes.Point> points = lifetimes.points(block);
      for (int i = 0; i < points.size(); i++) {
        if (block.ops().get(i) instanceof Op.Use use) {
          block.ops().set(i, new Op.Use(use.span(), use.local(), transfer(use, points.get(i))));
        }
      }
    }
  }

  private static Typed.Transfer transfer(Op.Use use, Lifetimes.Point after) {
    Local local = use.local();
    boolean copyable = local.type().has(Ability.COPY);
    boolean copies =
        switch (use.transfer()) {
          case MOVE -> false;
          // A value that is needed again but cannot be copied is moved: its next use is the error.
          case INFERRED -> copyable && after.needs(local);
          case COPY -> after.needs(local) || !copyable || !local.type().has(Ability.DROP);
        };
    return copies ? Typed.Transfer.COPY : Typed.Transfer.MOVE;
  }

  /**
   * Drops each value that is stored in vain, and each reference as soon as it is dead: the verifier
   * holds a borrow for as long as a local holds the reference.
   */
  static void releaseDead(Routine routine, Lifetimes lifetimes) {
    BitSet borrowing = new BitSet();
    for (Block block : routine.blocks()) {
      List<Lifetimes.Point> points = lifetimes.points(block);
      for (int i = 0; i < points.size(); i++) {
        if (block.ops().get(i) instanceof Op.Store store) {
          Local local = store.local();
          // A parameter that is never assigned borrows from nothing in this routine.
          borrowing.set(local.index(), local.isReference());
          if (!points.get(i).needs(local) && local.type().has(Ability.DROP)) {
            block.ops().set(i, Op.Machine.pop(store.span()));
          }
        }
      }
    }
    Map<Block, List<Block>> predecessors = routine.predecessors();
    List<Block> laidOut = new ArrayList<>();
    for (Block block : routine.blocks()) {
      laidOut.add(block);
      BitSet held = lifetimes.liveOut(block);
      held.and(borrowing);
      Span span = block.exit().span();
      block.retarget(
          target -> {
            BitSet dying = (BitSet) held.clone();
            dying.andNot(lifetimes.liveIn(target));
            if (dying.isEmpty() || leavesAtOnce(routine, target)) {
              return target;
            }
            Block edge = target;
            if (requireNonNull(predecessors.get(target)).size() > 1
                || target.equals(routine.blocks().get(0))) {
              edge = new Block();
              edge.exitBy(new Block.Jump(span, target));
              laidOut.add(edge);
            }
            for (int index : dying.stream().toArray()) {
              edge.ops()
                  .addAll(
                      0,
                      List.of(
                          new Op.Use(span, routine.locals().get(index), Typed.Transfer.MOVE),
                          Op.Machine.pop(span)));
            }
            return edge;
          });
    }
    routine.blocks().clear();
    routine.blocks().addAll(laidOut);
  }

  /** Whether a block ends the routine without touching anything that could be borrowed. */
  private static boolean leavesAtOnce(Routine routine, Block block) {
    for (Op op : block.ops()) {
      boolean callsOut =
          op instanceof Op.Machine machine
              && machine.operand() instanceof Operand.Function function
              && !function.callee().module().equals(routine.callee().module());
      if (!callsOut && !(op instanceof Op.Constant)) {
        return false;
      }
    }
    return block.exit().targets().isEmpty();
  }
}
