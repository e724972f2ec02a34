package dev.treadmill.testing.fuzz;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How to fuzz.
 *
 * @param runs how many inputs or sequences to try, whatever a test's attribute says
 * @param depth how long a sequence is, likewise
 * @param gasLimit the gas units of each generated call
 * @param failures the folder in which failing cases are kept, to be tried first
 */
public record FuzzOptions(
    long seed, OptionalInt runs, OptionalInt depth, long gasLimit, Optional<Path> failures) {
  public static final int INPUTS = 1000;
  public static final int SEQUENCES = 256;
  public static final int DEPTH = 32;

  /** Ten times what a transaction may compute, and so little that an endless run can be shrunk. */
  public static final long GAS_LIMIT = 10_000;

  public static FuzzOptions seeded(long seed) {
    return new FuzzOptions(
        seed, OptionalInt.empty(), OptionalInt.empty(), GAS_LIMIT, Optional.empty());
  }
}
