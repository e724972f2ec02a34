package dev.treadmill.move.vm.translator;

import dev.treadmill.move.vm.loader.MoveType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the ops of one function while tracking its operand stack.
 *
 * <p>Most pushes and pops of bytecode need no op. A local that is pushed is read in place by
 * whatever pops it, and a result that is stored at once is computed straight into its local.
 */
final class OpBuilder {
  /** A value on the stack: in its own cell, or still in the local that it was pushed from. */
  record Operand(MoveType type, int cell, @Nullable Op producer) {}

  private final int localCount;
  private final List<Op> ops = new ArrayList<>();
  private final List<Operand> stack = new ArrayList<>();
  private int greatestHeight;
  private long pushCount;
  private int offset;
  private long pendingGas;

  OpBuilder(int localCount) {
    this.localCount = localCount;
  }

  List<Op> ops() {
    return ops;
  }

  int greatestHeight() {
    return greatestHeight;
  }

  long pushCount() {
    return pushCount;
  }

  void startInstruction(int codeOffset) {
    offset = codeOffset;
  }

  void charge(long gas) {
    pendingGas += gas;
  }

  boolean owesGas() {
    return pendingGas > 0;
  }

  /** Adds an op that pushes nothing. */
  Op emit(Op.Kind kind, int left, int right) {
    Op op = new Op(kind, left, right, pendingGas, offset);
    ops.add(op);
    if (kind.chargesGas()) {
      pendingGas = 0;
    }
    return op;
  }

  /** Adds an op whose target is pushed. */
  Op produce(Op.Kind kind, int left, int right, MoveType result) {
    Op op = emit(kind, left, right);
    op.target = nextCell();
    push(new Operand(result, op.target, op));
    return op;
  }

  /** Pushes values that the last op left in consecutive cells. */
  void pushAll(List<MoveType> types) {
    for (MoveType type : types) {
      push(new Operand(type, nextCell(), null));
    }
  }

  /** Pushes a local without an op, which suits any value that owns no memory. */
  void pushLocal(int local, MoveType type) {
    push(new Operand(type, local, null));
  }

  Operand peek() {
    return stack.get(stack.size() - 1);
  }

  Operand pop() {
    return stack.remove(stack.size() - 1);
  }

  /** Pops operands that have to lie in consecutive cells, and returns the first of these. */
  int popAll(int count) {
    int first = stack.size() - count;
    for (int height = first; height < stack.size(); height++) {
      settle(height);
    }
    stack.subList(first, stack.size()).clear();
    return nextCell();
  }

  void store(int local) {
    Operand value = pop();
    beforeChanging(local);
    Op producer = lastIfProduced(value);
    if (producer != null) {
      producer.target = local;
    } else {
      assign(value, local);
    }
  }

  /**
   * Jumps to an offset if the popped condition is {@code wanted}, absorbing a comparison of words.
   */
  void branch(boolean wanted, int target) {
    Operand condition = pop();
    Op test = lastIfProduced(condition);
    boolean sense = wanted;
    Op jump;
    if (test != null && test.kind == Op.Kind.LESS) {
      jump = replaceLast(Op.Kind.JUMP_IF_LESS, test.left, test.right).immediate(test.immediate);
    } else if (test != null && test.kind == Op.Kind.LESS_OR_EQUAL) {
      jump = replaceLast(Op.Kind.JUMP_IF_LESS, test.right, test.left).immediate(test.immediate);
      sense = !wanted;
    } else if (test != null && test.kind == Op.Kind.EQUAL_WORDS) {
      jump = replaceLast(Op.Kind.JUMP_IF_EQUAL, test.left, test.right);
      sense = wanted == (test.immediate == 0);
    } else {
      jump = emit(Op.Kind.JUMP_IF, condition.cell(), 0);
    }
    jump.jump = sense ? target : offset + 1;
    jump.otherwise = sense ? offset + 1 : target;
  }

  /** Gives a cell of its own to each operand that is still read from {@code local}. */
  void beforeChanging(int local) {
    for (int height = 0; height < stack.size(); height++) {
      if (stack.get(height).cell() == local) {
        settle(height);
      }
    }
  }

  private @Nullable Op lastIfProduced(Operand operand) {
    Op producer = operand.producer();
    return producer != null && producer.equals(ops.get(ops.size() - 1)) ? producer : null;
  }

  private Op replaceLast(Op.Kind kind, int left, int right) {
    ops.remove(ops.size() - 1);
    return emit(kind, left, right);
  }

  private void settle(int height) {
    Operand operand = stack.get(height);
    int own = localCount + height;
    if (operand.cell() != own) {
      assign(operand, own);
      stack.set(height, new Operand(operand.type(), own, null));
    }
  }

  private void assign(Operand value, int target) {
    emit(value.type().isWord() ? Op.Kind.ASSIGN_WORD : Op.Kind.ASSIGN, value.cell(), 0).target =
        target;
  }

  private int nextCell() {
    return localCount + stack.size();
  }

  private void push(Operand operand) {
    stack.add(operand);
    pushCount++;
    greatestHeight = Math.max(greatestHeight, stack.size());
  }
}
