package dev.treadmill.move.vm.value;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;

/** Aptos's limits on a running program. Those on gas and memory are in {@link GasLimits}. */
public final class Limits {
  /** Frames that wait for a callee. */
  public static final int CALL_DEPTH = 1024;

  /** Operands of all frames together, counted at each call. */
  public static final int OPERANDS = 1024;

  static final int VALUE_DEPTH = 128;
  public static final int TYPE_NODES = 128;
  public static final int TYPE_DEPTH = 20;

  /** Nodes in the layout of a value that is serialized. */
  public static final int LAYOUT_NODES = 512;

  /** A tag weighs {@link #TAG_NODE_WEIGHT} a node, and one for each byte of a struct's name. */
  public static final int TAG_WEIGHT = 5000;

  public static final int TAG_NODE_WEIGHT = 100;

  private Limits() {}

  public static void checkValueDepth(int depth) {
    if (depth > VALUE_DEPTH) {
      throw new StatusException(
          StatusCode.VM_MAX_VALUE_DEPTH_REACHED,
          "A value nests more than " + VALUE_DEPTH + " deep.");
    }
  }
}
