package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.types.move.Ability;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Appends operations to a routine's blocks, folding those whose operands are constants. */
final class Emitter {
  /** Far more than a function can hold; it stops inline functions that double at each level. */
  private static final int MAX_OPS = 200_000;

  private final List<Local> locals = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Span origin;
  private Block current = new Block();
  private int size;

  Emitter(Span origin) {
    this.origin = origin;
    blocks.add(current);
  }

  Routine finish(Callee callee, List<Local> parameters) {
    exit(new Block.Return(new Span(origin.file(), origin.end() - 1, origin.end())), null);
    return new Routine(
        callee,
        callee.symbol() == null ? origin : callee.symbol().name().span(),
        parameters,
        List.copyOf(locals),
        blocks,
        /* keepsVariables= */ false);
  }

  Local newLocal(Type type, @Nullable String name, Span span) {
    Local local = new Local(locals.size(), type, name, span);
    locals.add(local);
    return local;
  }

  /** A temporary for each of the values of {@code type}. */
  List<Local> temporaries(Type type, Span span) {
    List<Local> temporaries = new ArrayList<>();
    for (Type value : type.flatten()) {
      temporaries.add(newLocal(value, null, span));
    }
    return temporaries;
  }

  /** Counts work that emits nothing towards the bound on a function's size. */
  void spend() {
    if (++size > MAX_OPS) {
      throw new Rejection(origin, "this function is too large once its inline calls are expanded");
    }
  }

  void add(Op op) {
    spend();
    current.ops().add(op);
  }

  void emit(Span span, Opcode opcode, @Nullable Operand operand, int pops, Type result) {
    add(new Op.Machine(span, opcode, operand, pops, result.flatten()));
  }

  void constant(Span span, Type type, Value value) {
    add(new Op.Constant(span, type, value));
  }

  void use(Span span, Local local) {
    add(new Op.Use(span, local, Typed.Transfer.INFERRED));
  }

  void use(Span span, List<Local> values) {
    for (Local local : values) {
      use(span, local);
    }
  }

  void store(Span span, Local local) {
    add(new Op.Store(span, local));
  }

  /** Pops values into locals, the last one first. */
  void store(Span span, List<Local> values) {
    for (int i = values.size() - 1; i >= 0; i--) {
      store(span, values.get(i));
    }
  }

  /** Pops one value into a new temporary. */
  Local keep(Span span, Type type) {
    Local temporary = newLocal(type, null, span);
    store(span, temporary);
    return temporary;
  }

  /** Pops values that are not wanted. One without {@code drop} is left to the ownership check. */
  void discard(Span span, Type type) {
    List<Type> values = type.flatten();
    for (int i = values.size() - 1; i >= 0; i--) {
      if (values.get(i).has(Ability.DROP)) {
        emit(span, Opcode.POP, null, 1, Type.Tuple.UNIT);
      } else {
        keep(span, values.get(i));
      }
    }
  }

  /** Freezes the value on top of the stack, if it is more mutable than {@code wanted}. */
  void weaken(Span span, Type actual, Type wanted) {
    if (actual.isMutableReference() && !wanted.isMutableReference()) {
      emit(span, Opcode.FREEZE_REF, null, 1, wanted);
    }
  }

  /** Freezes the reference that the last operation pushed, unless it is immutable already. */
  void freezeIfMutable(Span span) {
    List<Type> pushed =
        current.ops().isEmpty() ? List.of() : current.ops().get(current.ops().size() - 1).pushes();
    if (!pushed.isEmpty()) {
      Type top = pushed.get(pushed.size() - 1);
      weaken(span, top, new Type.Reference(false, top.referent()));
    }
  }

  /**
   * Replaces the top {@code count} values with one, if they are constants and {@code fold} has a
   * result for them.
   */
  boolean fold(Span span, int count, Type type, Function<List<Value>, @Nullable Value> fold) {
    List<Op> ops = current.ops();
    if (ops.size() < count) {
      return false;
    }
    List<Op> top = ops.subList(ops.size() - count, ops.size());
    List<Value> values = new ArrayList<>();
    for (Op op : top) {
      if (!(op instanceof Op.Constant constant)) {
        return false;
      }
      values.add(constant.value());
    }
    Value folded = fold.apply(values);
    if (folded != null) {
      top.clear();
      constant(span, type, folded);
    }
    return folded != null;
  }

  /** Continues in {@code block}, falling into it from the present one. */
  void enter(Span span, Block block) {
    exit(new Block.Jump(span, block), block);
  }

  /** Ends the present block, and continues in {@code next}. */
  void exit(Block.Exit exit, @Nullable Block next) {
    current.exitBy(exit);
    if (next != null) {
      current = next;
      blocks.add(next);
    }
  }

  /** Ends the present block. Whatever follows in the source is unreachable, and will be removed. */
  void leave(Block.Exit exit) {
    exit(exit, new Block());
  }

  /** Branches on the top of the stack, and continues in {@code next}. */
  void branch(Span span, Block ifTrue, Block ifFalse, Block next) {
    exit(new Block.Branch(span, ifTrue, ifFalse), next);
  }

  Operands operands() {
    return new Operands();
  }

  /**
   * Values that wait on the stack while the ones after them are computed.
   *
   * <p>No value may stay on the stack from one block to the next. Whether a later operand branches
   * shows only once it is lowered, so that is when the earlier ones are put into temporaries, at
   * the places where they were computed. They come back at the start of the last block, beneath
   * whatever that block computes.
   */
  final class Operands {
    private record Pending(Block block, int end, Type type, Span span) {}

    private final List<Pending> pending = new ArrayList<>();

    /** Notes that an operand has just been pushed. */
    void pushed(Span span, Type type) {
      pending.add(new Pending(current, current.ops().size(), type, span));
    }

    /** Makes sure that all the operands are on the stack. */
    void gather() {
      for (int i = pending.size() - 1; i >= 0; i--) {
        Pending operand = pending.get(i);
        if (!operand.block().equals(current)) {
          carry(operand);
        }
      }
    }

    private void carry(Pending operand) {
      List<Op> ops = operand.block().ops();
      int end = operand.end();
      if (operand.type().flatten().size() == 1
          && end > 0
          && ops.get(end - 1) instanceof Op.Constant) {
        current.ops().add(0, ops.remove(end - 1));
        return;
      }
      List<Op> loads = new ArrayList<>();
      for (Local temporary : temporaries(operand.type(), operand.span())) {
        ops.add(end, new Op.Store(operand.span(), temporary));
        loads.add(new Op.Use(operand.span(), temporary, Typed.Transfer.INFERRED));
      }
      current.ops().addAll(0, loads);
    }
  }
}
