package dev.treadmill.testing.coverage;

import dev.treadmill.move.vm.interpreter.Activation;
import dev.treadmill.move.vm.interpreter.ProbeListener;
import dev.treadmill.testing.code.Segments;
import java.util.List;
import java.util.function.Supplier;

/**
 * How often each segment of code ran. One thread counts, and others may {@link #add} to a total.
 */
public final class Counts implements ProbeListener {
  private final long[] runs;

  /** How often a segment led straight to the next, which tells the way that its branch went. */
  private final long[] fallsThrough;

  private int last = Integer.MIN_VALUE;

  public Counts(Segments segments) {
    runs = new long[segments.count()];
    fallsThrough = new long[segments.count()];
  }

  @Override
  public void reached(int segment, Supplier<List<Activation>> stack) {
    runs[segment]++;
    if (segment - 1 == last) {
      fallsThrough[last]++;
    }
    last = segment;
  }

  public synchronized void add(Counts other) {
    for (int i = 0; i < runs.length; i++) {
      runs[i] += other.runs[i];
      fallsThrough[i] += other.fallsThrough[i];
    }
  }

  long runs(int segment) {
    return runs[segment];
  }

  long fallsThrough(int segment) {
    return fallsThrough[segment];
  }
}
