package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;

/** Bounds the work of the analyses on one unit, in Aptos's units, so that none can hang. */
final class Meter {
  private static final long BUDGET = 80_000_000;

  private long used;

  void add(long units) {
    used += units;
    if (used > BUDGET) {
      throw new VerificationException(
          StatusCode.CONSTRAINT_NOT_SATISFIED, "The code is too complex to verify. Split it up.");
    }
  }
}
