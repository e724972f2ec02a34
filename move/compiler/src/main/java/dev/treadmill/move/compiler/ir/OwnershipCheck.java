package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reports locals that are read while they hold no value, copied without {@code copy}, or left
 * behind without {@code drop}.
 */
final class OwnershipCheck {
  private final Routine routine;
  private final Diagnostics diagnostics;
  private final Map<Block, State> onEntry = new HashMap<>();
  private final BitSet reported = new BitSet();

  /** The locals that hold a value on some path to a point, and those that hold none on some. */
  private record State(BitSet full, BitSet empty) {
    State copy() {
      return new State((BitSet) full.clone(), (BitSet) empty.clone());
    }

    void step(Op op) {
      if (op instanceof Op.Store || (op instanceof Op.Use use && use.moves())) {
        set(((Op.Access) op).local(), op instanceof Op.Store);
      }
    }

    void set(Local local, boolean holdsValue) {
      full.set(local.index(), holdsValue);
      empty.set(local.index(), !holdsValue);
    }

    /** Adds the paths of {@code other}, and says whether that told anything new. */
    boolean absorb(State other) {
      int before = full.cardinality() + empty.cardinality();
      full.or(other.full);
      empty.or(other.empty);
      return full.cardinality() + empty.cardinality() > before;
    }
  }

  private OwnershipCheck(Routine routine, Diagnostics diagnostics) {
    this.routine = routine;
    this.diagnostics = diagnostics;
  }

  static void run(Routine routine, Diagnostics diagnostics) {
    OwnershipCheck check = new OwnershipCheck(routine, diagnostics);
    check.solve();
    routine.blocks().forEach(check::check);
  }

  private State entryOf(Block block) {
    return onEntry.computeIfAbsent(block, unseen -> new State(new BitSet(), new BitSet()));
  }

  private void solve() {
    State start = entryOf(routine.blocks().get(0));
    start.empty().set(0, routine.locals().size());
    routine.parameters().forEach(parameter -> start.set(parameter, true));
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Block block : routine.blocks()) {
        State state = entryOf(block).copy();
        block.ops().forEach(state::step);
        for (Block target : block.exit().targets()) {
          changed |= entryOf(target).absorb(state);
        }
      }
    }
  }

  private void check(Block block) {
    State state = entryOf(block).copy();
    for (int i = 0; i < block.ops().size(); i++) {
      Op op = block.ops().get(i);
      if (op instanceof Op.Store store) {
        Local local = store.local();
        if (state.full().get(local.index()) && !local.type().has(Ability.DROP)) {
          report(
              local,
              undroppable(
                  store.span(),
                  local,
                  local.name() == null ? "is discarded" : "is overwritten while it holds a value"));
        }
      } else if (op instanceof Op.Access access && state.empty().get(access.local().index())) {
        report(access.local(), unavailable(block, i, access));
      } else if (op instanceof Op.Use use
          && !use.moves()
          && !use.local().type().has(Ability.COPY)) {
        report(
            use.local(),
            TypeRules.lacking(
                use.span(), use.local().type(), AbilitySet.of(Ability.COPY), "cannot be copied"));
      }
      state.step(op);
    }
    if (block.exit() instanceof Block.Return) {
      for (int index : state.full().stream().toArray()) {
        Local local = routine.locals().get(index);
        if (!local.type().has(Ability.DROP)) {
          String fate = isEverMoved(local) ? "is not used up on every path" : "is never used up";
          report(
              local,
              undroppable(local.span(), local, local.name() == null ? "is discarded" : fate));
        }
      }
    }
  }

  private boolean isEverMoved(Local local) {
    return routine.blocks().stream()
        .flatMap(block -> block.ops().stream())
        .anyMatch(op -> op instanceof Op.Use use && use.moves() && use.local().equals(local));
  }

  private static Diagnostic undroppable(Span span, Local local, String fate) {
    Diagnostic error =
        Diagnostic.error(
            span, local.describe() + " " + fate + ", but `" + local.type() + "` lacks `drop`");
    return TypeRules.explain(error, local.type(), Ability.DROP)
        .hint("store it, return it, unpack it, or pass it to a function that takes it by value");
  }

  private Diagnostic unavailable(Block block, int position, Op.Access access) {
    Local local = access.local();
    Span move = findMove(block, position, local);
    if (move == null) {
      return Diagnostic.error(
              access.span(), local.describe() + " may be used before it has a value")
          .see(local.span(), "declared here");
    }
    Diagnostic error =
        Diagnostic.error(access.span(), local.describe() + " is used after it was moved")
            .see(
                move,
                move.equals(access.span()) ? "moved here, in an earlier round" : "moved here");
    return local.type().has(Ability.COPY)
        ? error
        : TypeRules.explain(error, local.type(), Ability.COPY);
  }

  /** Searches backwards for a move of {@code local} that reaches a position in a block. */
  private @Nullable Span findMove(Block start, int position, Local local) {
    Map<Block, List<Block>> predecessors = routine.predecessors();
    Set<Block> seen = new HashSet<>();
    Deque<Block> pending = new ArrayDeque<>(List.of(start));
    for (int end = position; !pending.isEmpty(); end = Integer.MAX_VALUE) {
      Block block = pending.poll();
      Op last = null;
      for (Op op : block.ops().subList(0, Math.min(end, block.ops().size()))) {
        boolean changes = op instanceof Op.Store || (op instanceof Op.Use use && use.moves());
        last = changes && ((Op.Access) op).local().index() == local.index() ? op : last;
      }
      if (last instanceof Op.Use) {
        return last.span();
      }
      if (last == null) {
        requireNonNull(predecessors.get(block)).stream().filter(seen::add).forEach(pending::add);
      }
    }
    return null;
  }

  private void report(Local local, Diagnostic diagnostic) {
    if (!reported.get(local.index())) {
      reported.set(local.index());
      diagnostics.report(diagnostic);
    }
  }
}
