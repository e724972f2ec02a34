package dev.treadmill.consensus;

import java.time.Duration;

/** When the validator makes blocks. */
public sealed interface MiningMode {
  /** As soon as a transaction is ready, and never while idle. */
  record Instant() implements MiningMode {}

  /** On a timer, with or without transactions. */
  record Interval(Duration period) implements MiningMode {
    public Interval {
      if (period.compareTo(Duration.ofMillis(1)) < 0 || period.compareTo(Duration.ofDays(1)) > 0) {
        throw new IllegalArgumentException("The block time must be from 1 ms to 24 hours.");
      }
    }
  }

  /** Only when asked to. */
  record Manual() implements MiningMode {}
}
