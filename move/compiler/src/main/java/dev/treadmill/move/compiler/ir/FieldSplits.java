package dev.treadmill.move.compiler.ir;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.model.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets a routine borrow several fields of another module's struct at once.
 *
 * <p>An accessor splits a reference into references to all the fields. To the verifier, a second
 * call would borrow the whole again, and clash with a field that is still in use. So while a
 * variable is touched only through its fields, later splits take their results from the first
 * mutable one.
 */
final class FieldSplits {
  /**
   * The operations that push a reference to {@code whole}, call an accessor and store its results.
   *
   * @param fields the locals of the results, the last field first
   */
  private record Split(Local whole, boolean mutable, List<Local> fields, int length) {}

  private final Routine routine;
  private final Map<Block, Map<Local, Split>> atExit = new HashMap<>();
  private final Map<Local, Local> replacements = new HashMap<>();
  private final Set<Local> fields = new HashSet<>();

  private FieldSplits(Routine routine) {
    this.routine = routine;
  }

  static void share(Routine routine) {
    if (routine.machineOps().stream().anyMatch(op -> accessorOf(op) == Accessor.BORROW_MUT)) {
      FieldSplits splits = new FieldSplits(routine);
      Map<Block, List<Block>> predecessors = routine.predecessors();
      for (Block block : routine.blocks()) {
        splits.rewrite(block, splits.atEntry(block, requireNonNull(predecessors.get(block))));
      }
    }
  }

  /** The splits that hold on every path into a block. The blocks of a loop lie side by side. */
  private Map<Local, Split> atEntry(Block block, List<Block> predecessors) {
    List<Map<Local, Split>> paths =
        predecessors.stream().filter(atExit::containsKey).map(atExit::get).toList();
    Map<Local, Split> held = new HashMap<>(paths.isEmpty() ? Map.of() : paths.get(0));
    paths.forEach(path -> held.entrySet().retainAll(path.entrySet()));
    List<Block> blocks = routine.blocks();
    for (Block latch : predecessors) {
      if (!atExit.containsKey(latch)) {
        held.keySet().removeAll(fields);
        blocks
            .subList(blocks.indexOf(block), blocks.indexOf(latch) + 1)
            .forEach(body -> held.keySet().removeAll(touchedWhole(body)));
      }
    }
    return held;
  }

  private static Set<Local> touchedWhole(Block block) {
    Set<Local> touched = new HashSet<>();
    for (int i = 0; i < block.ops().size(); i++) {
      if (block.ops().get(i) instanceof Op.Access access && splitAt(block.ops(), i) == null) {
        touched.add(access.local());
      }
    }
    return touched;
  }

  private void rewrite(Block block, Map<Local, Split> held) {
    List<Op> ops = block.ops();
    int at = 0;
    while (at < ops.size()) {
      redirect(ops, at);
      Split split = splitAt(ops, at);
      Split earlier = split == null ? null : held.get(split.whole());
      if (split != null && earlier != null) {
        for (int i = 0; i < split.fields().size(); i++) {
          replacements.put(split.fields().get(i), earlier.fields().get(i));
        }
        ops.subList(at, at + split.length()).clear();
        continue;
      }
      if (split != null && split.mutable()) {
        held.put(split.whole(), split);
        fields.addAll(split.fields());
      } else if (ops.get(at) instanceof Op.Access access) {
        held.remove(access.local());
      }
      at++;
    }
    atExit.put(block, held);
  }

  /** Makes a use of a removed split's result one of the shared result. */
  private void redirect(List<Op> ops, int at) {
    if (ops.get(at) instanceof Op.Use use && replacements.containsKey(use.local())) {
      ops.set(
          at,
          new Op.Use(use.span(), requireNonNull(replacements.get(use.local())), use.transfer()));
      if (!use.local().type().isMutableReference()) {
        ops.add(at + 1, new Op.Machine(use.span(), Opcode.FREEZE_REF, null, 1, use.pushes()));
      }
    }
  }

  /**
   * The split of a struct that starts at an index. An enum's variant may differ from use to use.
   */
  private static @Nullable Split splitAt(List<Op> ops, int start) {
    int call = start + (start + 1 < ops.size() && ops.get(start + 1).is(Opcode.FREEZE_REF) ? 2 : 1);
    Accessor accessor = call < ops.size() ? accessorOf(ops.get(call)) : null;
    if ((accessor != Accessor.BORROW && accessor != Accessor.BORROW_MUT)
        || !(ops.get(start) instanceof Op.Access access)
        || !(access.local().type().referent() instanceof Type.Struct type)
        || access instanceof Op.Store
        || type.symbol().isEnum()) {
      return null;
    }
    int end = call + 1 + ops.get(call).pushes().size();
    List<Local> results = new ArrayList<>();
    for (Op op : ops.subList(call + 1, Math.min(end, ops.size()))) {
      if (op instanceof Op.Store store && store.local().name() == null) {
        results.add(store.local());
      }
    }
    return results.size() == ops.get(call).pushes().size()
        ? new Split(access.local(), accessor == Accessor.BORROW_MUT, results, end - start)
        : null;
  }

  private static @Nullable Accessor accessorOf(Op op) {
    return op instanceof Op.Machine machine
            && op.is(Opcode.CALL)
            && machine.operand() instanceof Operand.Function function
        ? Accessor.named(function.callee().name()).orElse(null)
        : null;
  }
}
