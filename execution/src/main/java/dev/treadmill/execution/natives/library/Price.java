package dev.treadmill.execution.natives.library;

/** What a native costs under Aptos's gas schedule, in internal units. */
record Price(long base, long perUnit) {
  long of(long units) {
    return base + perUnit * units;
  }
}
