package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Value;
import java.util.List;

/**
 * Watches the calls of a session, natives included. The values are live, so a tracer encodes or
 * formats them at once. Gas is the meter's total in internal units. A call that fails never
 * returns; a native that dispatches returns nothing, and its target is entered next.
 */
public interface Tracer {
  void entered(MoveFunction function, List<Value> arguments, long gasUsed);

  void returned(MoveFunction function, List<Value> results, long gasUsed);
}
