package dev.treadmill.move.compiler.codegen;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.ir.Slots;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Leads from a routine's instructions back to its source. It does no work until it is asked. */
record BodyInfo(
    Routine routine, Slots slots, Map<Block, Integer> offsets, List<Assembler.Origin> origins)
    implements DebugInfo.Body {
  @Override
  public Span spanAt(int offset) {
    return origins.get(offset).span();
  }

  @Override
  public SortedMap<Integer, String> variablesAt(int offset) {
    Block block = routine.blocks().get(0);
    for (Block later : routine.blocks()) {
      block = startOf(later) <= offset ? later : block;
    }
    Map<Integer, Local> tenants = requireNonNull(tenantsOnEntry().get(block));
    int next = startOf(block);
    for (Op op : block.ops()) {
      // A move between two locals that share a slot has no instructions.
      if (op.equals(origins.get(next).op()) && next++ == offset) {
        break;
      }
      apply(op, tenants);
    }
    SortedMap<Integer, String> names = new TreeMap<>();
    tenants.forEach(
        (slot, local) -> {
          if (local.name() != null) {
            names.put(slot, local.name());
          }
        });
    return names;
  }

  /** For each block, the slots that hold the same local on every path that leads there. */
  private Map<Block, Map<Integer, Local>> tenantsOnEntry() {
    Map<Integer, Local> parameters = new HashMap<>();
    routine.parameters().forEach(parameter -> parameters.put(slots.of(parameter), parameter));
    Map<Block, Map<Integer, Local>> onEntry =
        new HashMap<>(Map.of(routine.blocks().get(0), parameters));
    Deque<Block> pending = new ArrayDeque<>(onEntry.keySet());
    while (!pending.isEmpty()) {
      Block block = pending.pop();
      Map<Integer, Local> tenants = new HashMap<>(requireNonNull(onEntry.get(block)));
      block.ops().forEach(op -> apply(op, tenants));
      for (Block target : block.exit().targets()) {
        Map<Integer, Local> known = onEntry.putIfAbsent(target, new HashMap<>(tenants));
        if (known == null || known.entrySet().retainAll(tenants.entrySet())) {
          pending.push(target);
        }
      }
    }
    return onEntry;
  }

  /** A number outlasts its last use in its slot. A reference does too, but may dangle by then. */
  private void apply(Op op, Map<Integer, Local> tenants) {
    if (op instanceof Op.Store store) {
      tenants.put(slots.of(store.local()), store.local());
    } else if (op instanceof Op.Use use
        && use.moves()
        && use.local().type() instanceof Type.Reference) {
      tenants.remove(slots.of(use.local()));
    }
  }

  private int startOf(Block block) {
    return requireNonNull(offsets.get(block));
  }
}
