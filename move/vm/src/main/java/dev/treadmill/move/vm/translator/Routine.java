package dev.treadmill.move.vm.translator;

import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.MoveType;
import java.util.Arrays;
import java.util.List;

/** The translated body of one function instance. */
public final class Routine {
  public final Op[] ops;
  public final int parameterCount;
  public final int localCount;
  public final List<MoveType> locals;

  /** The greatest height of the operand stack. */
  public final int operandCount;

  /** The locals whose values count against the memory quota. */
  public final int[] owningLocals;

  /** What Aptos charges a frame for instantiating the types of its locals. */
  public final long frameGas;

  Routine(
      Op[] ops, int parameterCount, List<MoveType> locals, int operandCount, GasSchedule prices) {
    this.ops = ops;
    this.parameterCount = parameterCount;
    this.localCount = locals.size();
    this.locals = locals;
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
    this.frameGas = prices.perTypeNode * nodes;
  }
}
