package dev.treadmill.testing;

import dev.treadmill.move.compiler.check.UnitTest;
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

  /** As in {@code 0xcafe::counter::starts_at_zero}. */
  public String name() {
    return TestRunner.nameOf(test);
  }
}
