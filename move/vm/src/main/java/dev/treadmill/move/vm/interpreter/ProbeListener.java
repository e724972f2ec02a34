package dev.treadmill.move.vm.interpreter;

import java.util.List;
import java.util.function.Supplier;

/** Hears of each probe that a session's code reaches. The code waits until it returns. */
public interface ProbeListener {
  /** {@code stack} gives the running functions, innermost first, and only during this call. */
  void reached(int probe, Supplier<List<Activation>> stack);

  /** The call from the host is about to end with {@code failure}. Its stack is still there. */
  default void failing(MoveFailure failure, Supplier<List<Activation>> stack) {}
}
