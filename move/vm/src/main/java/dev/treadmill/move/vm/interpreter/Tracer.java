package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import java.util.List;

/**
 * Watches the calls of a session, natives included. The values are live, so a tracer encodes or
 * formats them at once. Gas is the meter's total in internal units. A call that fails never
 * returns; a native that dispatches returns nothing, and its target is entered next.
 */
public interface Tracer {
  void entered(MoveFunction function, List<Value> arguments, long gasUsed);

  void returned(MoveFunction function, List<Value> results, long gasUsed);

  /** The running function is about to move a resource in or out, or to borrow it mutably. */
  default void writes(Address address, MoveType resource, Change.Kind kind) {}

  /** The calls that follow are those of {@code session}. */
  default void watches(Session session) {}
}
