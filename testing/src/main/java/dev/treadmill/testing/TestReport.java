package dev.treadmill.testing;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs tests and prints their results in the form that {@code aptos move test} has made familiar.
 */
public final class TestReport {
  private TestReport() {}

  /** Runs the tests side by side, prints them in order as they end, and returns the results. */
  public static List<TestResult> run(
      TestRunner runner, List<UnitTest> tests, boolean showGas, Consumer<String> lines) {
    lines.accept("Running Move unit tests");
    List<TestResult> results = new ArrayList<>();
    tests.parallelStream()
        .map(runner::run)
        .forEachOrdered(
            result -> {
              result.output().forEach(line -> lines.accept("[debug] " + line));
              lines.accept(
                  "[ %-7s ] %s%s"
                      .formatted(
                          result.verdict(),
                          result.name(),
                          showGas ? " (gas: " + result.gasUsed() + ")" : ""));
              results.add(result);
            });
    List<TestResult> failures = results.stream().filter(result -> !result.passed()).toList();
    describe(failures).lines().forEach(lines);
    int failed = failures.size();
    lines.accept(
        "Test result: "
            + (failed == 0 ? "OK" : "FAILED")
            + ". Total tests: "
            + results.size()
            + "; passed: "
            + (results.size() - failed)
            + "; failed: "
            + failed);
    return results;
  }

  private static String describe(List<TestResult> failures) {
    StringBuilder out = new StringBuilder(failures.isEmpty() ? "" : "\nTest failures:\n\n");
    ModuleId heading = null;
    for (TestResult failure : failures) {
      MemberId test = failure.test().function();
      if (!test.module().equals(heading)) {
        heading = test.module();
        out.append("Failures in ").append(Explainer.nameOf(heading)).append(":\n\n");
      }
      out.append("+-- ").append(test.name()).append(" ------\n");
      failure
          .explanation()
          .lines()
          .forEach(line -> out.append(("| " + line).stripTrailing()).append('\n'));
      out.append("+------------------\n\n");
    }
    return out.toString();
  }
}
