package dev.treadmill.testing;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.testing.fuzz.FuzzReport;
import dev.treadmill.types.move.StatusCode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How one test ended.
 *
 * @param internalGas what it used, in internal units; zero if it was fuzzed
 * @param output what it printed with {@code debug::print}
 * @param explanation why it did not pass, with the source of the place; empty if it did
 */
public record TestResult(
    UnitTest test,
    Verdict verdict,
    long internalGas,
    List<String> output,
    String explanation,
    Optional<FuzzReport> fuzzing,
    Duration time) {
  public enum Verdict {
    PASS,
    FAIL,
    /** It used up its gas, which is how an endless test ends. */
    TIMEOUT
  }

  public boolean passed() {
    return verdict == Verdict.PASS;
  }

  public long gasUsed() {
    return GasMeter.toGas(internalGas);
  }

  /** Whether it failed for want of a native function, which says nothing of the code under test. */
  public boolean lacksNative() {
    return !passed() && explanation.contains(StatusCode.MISSING_DEPENDENCY.name());
  }

  /** As in {@code 0xcafe::counter::starts_at_zero}. */
  public String name() {
    return TestRunner.nameOf(test);
  }

  TestResult withExplanation(String text) {
    return new TestResult(test, verdict, internalGas, output, text, fuzzing, time);
  }
}
