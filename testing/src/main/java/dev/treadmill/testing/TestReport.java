package dev.treadmill.testing;

import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.testing.code.Explainer;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs tests and prints their results in the form that {@code aptos move test} has made familiar.
 */
public final class TestReport {
  private static final int PATIENCE_SECONDS = 10;

  private TestReport() {}

  /**
   * Runs the tests side by side, prints them in order as they end, and returns the results. Only
   * {@code progress}, which hears of slow tests, differs from one run to the next.
   */
  public static List<TestResult> run(
      TestRunner runner,
      List<UnitTest> tests,
      boolean showGas,
      Consumer<String> lines,
      Consumer<String> progress) {
    lines.accept("Running Move unit tests");
    List<TestResult> results = new ArrayList<>();
    ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      var pending =
          tests.stream()
              .map(test -> CompletableFuture.supplyAsync(() -> runner.run(test), threads))
              .toList();
      for (UnitTest test : tests) {
        TestResult result = await(test, pending.get(results.size()), progress);
        describe(result, showGas).forEach(lines);
        results.add(result);
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      threads.shutdownNow();
    }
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

  private static TestResult await(
      UnitTest test, CompletableFuture<TestResult> pending, Consumer<String> progress) {
    for (int waited = PATIENCE_SECONDS; ; waited += PATIENCE_SECONDS) {
      if (pending
          .thenApply(result -> true)
          .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
          .join()) {
        return pending.join();
      }
      progress.accept(
          TestRunner.nameOf(test) + " is still running after " + waited + " seconds...");
    }
  }

  private static List<String> describe(TestResult result, boolean showGas) {
    List<String> lines = new ArrayList<>();
    result.output().forEach(line -> lines.add("[debug] " + line));
    String detail =
        result
            .fuzzing()
            .map(fuzzed -> " (" + fuzzed.summary() + ")")
            .orElse(showGas ? " (gas: " + result.gasUsed() + ")" : "");
    lines.add("[ %-7s ] %s%s".formatted(result.verdict(), result.name(), detail));
    result
        .fuzzing()
        .filter(fuzzed -> fuzzed.runs() > 0)
        .ifPresent(fuzzed -> fuzzed.actionTable().forEach(row -> lines.add(" ".repeat(14) + row)));
    return lines;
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
