package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step within a block. It pops its operands off the stack and pushes its results. */
public sealed interface Op {
  Span span();

  default int pops() {
    return 0;
  }

  List<Type> pushes();

  /** An operation on a local. */
  sealed interface Access extends Op {
    Local local();
  }

  record Constant(Span span, Type type, Value value) implements Op {
    @Override
    public List<Type> pushes() {
      return List.of(type);
    }
  }

  record Use(Span span, Local local, Typed.Transfer transfer) implements Access {
    @Override
    public List<Type> pushes() {
      return List.of(local.type());
    }

    public boolean moves() {
      return transfer == Typed.Transfer.MOVE;
    }
  }

  record Store(Span span, Local local) implements Access {
    @Override
    public int pops() {
      return 1;
    }

    @Override
    public List<Type> pushes() {
      return List.of();
    }
  }

  record Borrow(Span span, Local local, boolean mutable) implements Access {
    @Override
    public List<Type> pushes() {
      return List.of(new Type.Reference(mutable, local.type()));
    }
  }

  /** Any other instruction. The opcode is the plain one, also if the operand is generic. */
  record Machine(Span span, Opcode opcode, @Nullable Operand operand, int pops, List<Type> pushes)
      implements Op {
    static Machine pop(Span span) {
      return new Machine(span, Opcode.POP, null, 1, List.of());
    }
  }

  default boolean is(Opcode opcode) {
    return this instanceof Machine machine && machine.opcode() == opcode;
  }
}
