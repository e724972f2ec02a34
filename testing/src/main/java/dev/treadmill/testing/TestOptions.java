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

  /** With a fixed seed, and nothing measured. */
  public static TestOptions plain(long gasLimit, StateView chain) {
    return new TestOptions(gasLimit, chain, FuzzOptions.seeded(0), false, false, false);
  }
}
