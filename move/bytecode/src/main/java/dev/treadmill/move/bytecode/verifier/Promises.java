package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.StructHandle;
import dev.treadmill.types.move.AbilitySet;
import java.util.List;

/**
 * Whether a definition keeps what a handle promised. An import is such a promise, and so is the
 * previous version of a module.
 */
final class Promises {
  private Promises() {}

  /** Abilities may be gained, constraints dropped, and parameters become phantom. */
  static boolean keepsStruct(StructHandle promised, StructHandle actual) {
    if (!actual.abilities().containsAll(promised.abilities())
        || !keepsConstraints(promised.constraints(), actual.constraints())) {
      return false;
    }
    for (int i = 0; i < promised.typeParameters().size(); i++) {
      if (promised.typeParameters().get(i).phantom() && !actual.typeParameters().get(i).phantom()) {
        return false;
      }
    }
    return true;
  }

  static boolean keepsConstraints(List<AbilitySet> promised, List<AbilitySet> actual) {
    if (promised.size() != actual.size()) {
      return false;
    }
    for (int i = 0; i < promised.size(); i++) {
      if (!promised.get(i).containsAll(actual.get(i))) {
        return false;
      }
    }
    return true;
  }

  static boolean isPersistent(FunctionHandle handle) {
    return handle.attributes().contains(FunctionHandle.Attribute.PERSISTENT);
  }
}
