package dev.treadmill.move.vm;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;

/** Aptos's limits on a running program. Those on gas and memory are in {@link GasLimits}. */
final class Limits {
  /** Frames that wait for a callee. */
  static final int CALL_DEPTH = 1024;

  /** Operands of all frames together, counted at each call. */
  static final int OPERANDS = 1024;

  static final int VALUE_DEPTH = 128;
  static final int TYPE_NODES = 128;
  static final int TYPE_DEPTH = 20;

  /** Nodes in the layout of a value that is serialized. */
  static final int LAYOUT_NODES = 512;

  /** A tag weighs {@link #TAG_NODE_WEIGHT} a node, and one for each byte of a struct's name. */
  static final int TAG_WEIGHT = 5000;

  static final int TAG_NODE_WEIGHT = 100;

  private Limits() {}

  static void checkValueDepth(int depth) {
    if (depth > VALUE_DEPTH) {
      throw new StatusException(
          StatusCode.VM_MAX_VALUE_DEPTH_REACHED,
          "A value nests more than " + VALUE_DEPTH + " deep.");
    }
  }
}
