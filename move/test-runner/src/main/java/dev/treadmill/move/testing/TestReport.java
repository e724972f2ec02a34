package dev.treadmill.move.testing;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Runs tests and prints their results in the form that {@code aptos move test} has made familiar.
 */
public final class TestReport {
  private TestReport() {}

  /** Runs the tests side by side, prints them in order as they end, and returns the results. */
  public static List<TestResult> run(
      TestRunner runner, List<UnitTest> tests, boolean showGas, PrintWriter out) {
    out.println("Running Move unit tests");
    List<TestResult> results = new ArrayList<>();
    tests.parallelStream()
        .map(runner::run)
        .forEachOrdered(
            result -> {
              result.output().forEach(line -> out.println("[debug] " + line));
              out.printf(
                  "[ %-7s ] %s%s%n",
                  result.verdict(),
                  result.name(),
                  showGas ? " (gas: " + result.gasUsed() + ")" : "");
              out.flush();
              results.add(result);
            });
    List<TestResult> failures = results.stream().filter(result -> !result.passed()).toList();
    printFailures(failures, out);
    out.printf(
        Locale.ROOT,
        "Test result: %s. Total tests: %d; passed: %d; failed: %d%n",
        failures.isEmpty() ? "OK" : "FAILED",
        results.size(),
        results.size() - failures.size(),
        failures.size());
    out.flush();
    return results;
  }

  private static void printFailures(List<TestResult> failures, PrintWriter out) {
    if (!failures.isEmpty()) {
      out.printf("%nTest failures:%n%n");
    }
    ModuleId heading = null;
    for (TestResult failure : failures) {
      MemberId test = failure.test().function();
      if (!test.module().equals(heading)) {
        heading = test.module();
        out.printf("Failures in %s:%n%n", Explainer.nameOf(heading));
      }
      out.println("+-- " + test.name() + " ------");
      failure.explanation().lines().forEach(line -> out.println(("| " + line).stripTrailing()));
      out.printf("+------------------%n%n");
    }
  }
}
