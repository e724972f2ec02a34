package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Removes the blocks and jumps that lowering one construct at a time leaves behind. */
final class ControlFlow {
  private ControlFlow() {}

  static void simplify(Routine routine) {
    // Backwards, so that a chain of joins collapses onto the return at its end in one sweep.
    for (int i = routine.blocks().size() - 1; i >= 0; i--) {
      Block block = routine.blocks().get(i);
      block.retarget(ControlFlow::skipEmpty);
      if (block.exit() instanceof Block.Jump jump && onlyReturns(jump.target())) {
        block.ops().addAll(jump.target().ops());
        block.exitBy(jump.target().exit());
      }
    }
    removeUnreachable(routine);
    mergeChains(routine);
  }

  /** Turns each branch on a constant into a jump, and says whether there was one. */
  static boolean decideBranches(Routine routine) {
    boolean changed = false;
    for (Block block : routine.blocks()) {
      int last = block.ops().size() - 1;
      if (block.exit() instanceof Block.Branch branch
          && block.ops().get(last) instanceof Op.Constant condition) {
        block.ops().remove(last);
        block.exitBy(
            new Block.Jump(
                branch.span(),
                ((Value.Bool) condition.value()).value() ? branch.ifTrue() : branch.ifFalse()));
        changed = true;
      }
    }
    return changed;
  }

  private static Block skipEmpty(Block start) {
    Set<Block> seen = new HashSet<>();
    Block block = start;
    while (block.ops().isEmpty() && block.exit() instanceof Block.Jump jump && seen.add(block)) {
      block = jump.target();
    }
    return block;
  }

  /** Whether a block is so small that a copy of it is better than a jump to it. */
  private static boolean onlyReturns(Block block) {
    if (!(block.exit() instanceof Block.Return)) {
      return false;
    }
    for (Op op : block.ops()) {
      if (!(op instanceof Op.Use)) {
        return false;
      }
    }
    return true;
  }

  private static void removeUnreachable(Routine routine) {
    Set<Block> reached = new HashSet<>();
    Deque<Block> pending = new ArrayDeque<>(routine.blocks().subList(0, 1));
    while (!pending.isEmpty()) {
      Block block = pending.pop();
      if (reached.add(block)) {
        pending.addAll(block.exit().targets());
      }
    }
    routine.blocks().retainAll(reached);
  }

  /** Appends a block to its predecessor if that is its only one and leads nowhere else. */
  private static void mergeChains(Routine routine) {
    Map<Block, List<Block>> predecessors = routine.predecessors();
    Block entry = routine.blocks().get(0);
    Set<Block> merged = new HashSet<>();
    for (Block block : routine.blocks()) {
      while (!merged.contains(block)
          && block.exit() instanceof Block.Jump jump
          && !jump.target().equals(entry)
          && requireNonNull(predecessors.get(jump.target())).size() == 1) {
        merged.add(jump.target());
        block.ops().addAll(jump.target().ops());
        block.exitBy(jump.target().exit());
      }
    }
    routine.blocks().removeAll(merged);
  }
}
