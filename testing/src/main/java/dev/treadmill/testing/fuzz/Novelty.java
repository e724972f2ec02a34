package dev.treadmill.testing.fuzz;

import dev.treadmill.move.vm.interpreter.Activation;
import dev.treadmill.move.vm.interpreter.ProbeListener;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Notices when a run goes from one segment of code to another as no run has before. */
final class Novelty implements ProbeListener {
  private static final int EDGE_BITS = 20;

  private final BitSet seen = new BitSet(1 << EDGE_BITS);
  private final ProbeListener next;
  private int last;
  private boolean found;

  /** {@code next} hears of every probe too. */
  Novelty(ProbeListener next) {
    this.next = next;
  }

  @Override
  public void reached(int segment, Supplier<List<Activation>> stack) {
    int edge = ((last * 0x9e3779b9 + segment) * 0x85ebca6b) >>> (Integer.SIZE - EDGE_BITS);
    if (!seen.get(edge)) {
      seen.set(edge);
      found = true;
    }
    last = segment;
    next.reached(segment, stack);
  }

  /** Whether there was a new edge since this was last asked. */
  boolean take() {
    boolean answer = found;
    found = false;
    last = 0;
    return answer;
  }
}
