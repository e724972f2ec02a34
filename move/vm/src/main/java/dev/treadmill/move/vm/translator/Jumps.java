package dev.treadmill.move.vm.translator;

import java.util.List;

/** Points jumps at ops instead of offsets, and lets them skip the jumps that they land on. */
final class Jumps {
  /** Jumps may form a loop, so a chain of them is followed only so far. */
  private static final int MAX_HOPS = 4;

  private Jumps() {}

  /** {@code firstOp} has the index of the first op at or after each offset. */
  static Op[] link(List<Op> translated, int[] firstOp) {
    Op[] ops = translated.toArray(new Op[0]);
    for (Op op : ops) {
      op.jump = firstOp[op.jump];
      op.otherwise = firstOp[op.otherwise];
    }
    for (int i = 0; i < ops.length; i++) {
      for (int hop = 0;
          hop < MAX_HOPS && ops[i].kind == Op.Kind.JUMP && ops[ops[i].jump].kind.isJump();
          hop++) {
        ops[i] = standIn(ops[i], ops[ops[i].jump]);
      }
    }
    return ops;
  }

  /** An op that does at once what the two do in turn. A loop's end thus tests its condition. */
  private static Op standIn(Op jump, Op landing) {
    Op both =
        new Op(landing.kind, landing.left, landing.right, jump.gas + landing.gas, jump.offset);
    both.jump = landing.jump;
    both.otherwise = landing.otherwise;
    return both.immediate(landing.immediate);
  }
}
