package dev.treadmill.move.vm.translator;

import dev.treadmill.move.vm.loader.MoveFunction;
import java.util.Map;

/**
 * Chooses the instructions before which a function reports to its session's listener. A probe is an
 * op that costs no gas, and code that has none runs as if probes did not exist.
 */
public interface Probes {
  Probes NONE = function -> Map.of();

  /** The number that each probe reports, by the offset of its instruction. */
  Map<Integer, Integer> in(MoveFunction function);
}
