package dev.treadmill.testing;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.types.move.StatusCode;
import java.util.List;

/**
 * How one test ended.
 *
 * @param output what it printed with {@code debug::print}
 * @param explanation why it did not pass, with the source of the place; empty if it did
 */
public record TestResult(
    UnitTest test, Verdict verdict, long gasUsed, List<String> output, String explanation) {
  public enum Verdict {
    PASS,
    FAIL,
    /** It used up its gas, which is how an endless test ends. */
    TIMEOUT
  }

  public boolean passed() {
    return verdict == Verdict.PASS;
  }

  /** Whether it failed for want of a native function, which says nothing of the code under test. */
  public boolean lacksNative() {
    return !passed() && explanation.contains(StatusCode.MISSING_DEPENDENCY.name());
  }

  /** As in {@code 0xcafe::counter::starts_at_zero}. */
  public String name() {
    return TestRunner.nameOf(test);
  }
}
