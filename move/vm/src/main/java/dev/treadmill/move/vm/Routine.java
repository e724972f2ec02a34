package dev.treadmill.move.vm;

import java.util.Arrays;
import java.util.List;

/** The translated body of one function instance. */
final class Routine {
  final Op[] ops;
  final int parameterCount;
  final int localCount;

  /** The greatest height of the operand stack. */
  final int operandCount;

  /** The locals whose values count against the memory quota. */
  final int[] owningLocals;

  /** What Aptos charges a frame for instantiating the types of its locals. */
  final long frameGas;

  Routine(Op[] ops, int parameterCount, List<MoveType> locals, int operandCount) {
    this.ops = ops;
    this.parameterCount = parameterCount;
    this.localCount = locals.size();
    this.operandCount = operandCount;
    int[] owning = new int[localCount];
    int count = 0;
    long nodes = 0;
    for (int i = 0; i < localCount; i++) {
      nodes += locals.get(i).checkLimits().nodes;
      if (locals.get(i).ownsMemory()) {
        owning[count++] = i;
      }
    }
    this.owningLocals = Arrays.copyOf(owning, count);
    this.frameGas = GasSchedule.PER_TYPE_NODE * nodes;
  }
}
