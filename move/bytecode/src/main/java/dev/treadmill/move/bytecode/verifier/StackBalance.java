package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;

/** Each basic block takes only the operands that it pushed itself, and leaves none behind. */
final class StackBalance {
  private static final int MAX_HEIGHT = 1024;
  private static final int MAX_PUSHES = 10_000;

  private final Body body;
  private int height;
  private int pushes;

  private StackBalance(Body body) {
    this.body = body;
  }

  static void check(Body body, FlowGraph graph) {
    for (int block = 0; block < graph.blockCount(); block++) {
      StackBalance balance = new StackBalance(body);
      body.walk(graph.start(block), graph.end(block), balance::step);
      if (balance.height != 0) {
        throw new VerificationException(
                StatusCode.POSITIVE_STACK_SIZE_AT_BLOCK_END,
                "The block leaves " + balance.height + " operands.")
            .atOffset(graph.start(block));
      }
    }
  }

  private void step(Instruction instruction) {
    StackEffect effect = StackEffect.of(body, instruction);
    pushes += effect.pushes();
    if (pushes > MAX_PUSHES) {
      throw new VerificationException(
          StatusCode.VALUE_STACK_PUSH_OVERFLOW,
          "A block pushes more than " + MAX_PUSHES + " operands.");
    }
    if (height < effect.pops()) {
      throw new VerificationException(
          StatusCode.NEGATIVE_STACK_SIZE_WITHIN_BLOCK,
          instruction + " takes more operands than there are.");
    }
    height += effect.pushes() - effect.pops();
    if (height > MAX_HEIGHT) {
      throw new VerificationException(
          StatusCode.VALUE_STACK_OVERFLOW,
          "The stack holds more than " + MAX_HEIGHT + " operands.");
    }
  }
}
