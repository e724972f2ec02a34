package dev.treadmill.testing;

import dev.treadmill.testing.fuzz.FuzzOptions;
import dev.treadmill.types.state.StateView;
import java.util.Optional;

/**
 * How to run tests, and what to measure. What is not asked for costs nothing.
 *
 * @param gasLimit the gas units that each test may use
 * @param chain the state that each test starts from, beneath the modules of the build
 * @param tracesFailures whether the explanation of a failure lists the calls that were made
 */
public record TestOptions(
    long gasLimit,
    StateView chain,
    FuzzOptions fuzz,
    boolean measuresCoverage,
    boolean measuresGas,
    boolean tracesFailures) {
  public static final StateView EMPTY_CHAIN = key -> Optional.empty();

  /** On an empty chain, with a fixed seed. */
  public static TestOptions plain(long gasLimit) {
    return new TestOptions(gasLimit, EMPTY_CHAIN, FuzzOptions.seeded(0), false, false, false);
  }
}
