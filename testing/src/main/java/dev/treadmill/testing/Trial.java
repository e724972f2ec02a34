package dev.treadmill.testing;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.testing.code.AddressArgument;
import dev.treadmill.testing.code.Explainer;
import dev.treadmill.testing.fuzz.FuzzReport;
import dev.treadmill.testing.fuzz.Fuzzer;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of one test: what it prints, how long it takes, and the verdict on how it ends. */
final class Trial implements DebugOutput {
  private static final int MAX_OUTPUT_LINES = 10_000;

  private final UnitTest test;
  private final Explainer explainer;
  private final List<String> output = new ArrayList<>();
  private final long startNanos = System.nanoTime();

  Trial(UnitTest test, Explainer explainer) {
    this.test = test;
    this.explainer = explainer;
  }

  @Override
  public void print(String line) {
    if (output.size() <= MAX_OUTPUT_LINES) {
      output.add(
          output.size() < MAX_OUTPUT_LINES
              ? line
              : "(output beyond " + MAX_OUTPUT_LINES + " lines is left out)");
    }
  }

  /** Runs a plain test. {@code watchers} may attach themselves to its session. */
  TestResult run(Sandbox sandbox, GasMeter gas, Consumer<Session> watchers) {
    StatusException failure = null;
    try {
      sandbox.run(
          gas,
          this,
          session -> {
            watchers.accept(session);
            return call(session);
          });
    } catch (StatusException e) {
      failure = e;
    }
    UnitTest.ExpectedFailure expected = test.expectedFailure().orElse(null);
    boolean passed =
        expected == null
            ? failure == null
            : failure instanceof MoveFailure actual && matches(expected, actual);
    return result(
        failure, passed ? "" : explainer.explain(test, failure), gas.used(), Optional.empty());
  }

  TestResult judge(Fuzzer.Outcome outcome) {
    String explanation =
        outcome
            .failure()
            .map(failure -> explainer.explain(test, failure) + "\n" + outcome.remark())
            .orElseGet(
                () ->
                    outcome.remark().isEmpty()
                        ? ""
                        : explainer.atDeclaration(test, outcome.remark()));
    return result(outcome.failure().orElse(null), explanation, 0, Optional.of(outcome.report()));
  }

  private TestResult result(
      @Nullable StatusException failure,
      String explanation,
      long gas,
      Optional<FuzzReport> fuzzing) {
    TestResult.Verdict verdict = TestResult.Verdict.PASS;
    if (!explanation.isEmpty()) {
      verdict =
          failure != null && failure.status() == StatusCode.OUT_OF_GAS
              ? TestResult.Verdict.TIMEOUT
              : TestResult.Verdict.FAIL;
    }
    return new TestResult(
        test,
        verdict,
        gas,
        List.copyOf(output),
        explanation,
        fuzzing,
        Duration.ofNanos(System.nanoTime() - startNanos));
  }

  private List<Value> call(Session session) {
    MoveFunction function = session.function(test.function(), List.of());
    List<Value> arguments = new ArrayList<>();
    for (MoveType parameter : function.parameters()) {
      arguments.add(AddressArgument.valueOf(parameter, test.arguments().get(arguments.size())));
    }
    return session.call(function, arguments);
  }

  private static boolean matches(UnitTest.ExpectedFailure expected, MoveFailure failure) {
    if (expected.majorStatus().isEmpty()) {
      return failure.status() != StatusCode.OUT_OF_GAS; // An endless test is never what was meant.
    }
    return expected.majorStatus().getAsLong() == failure.status().number()
        && (expected.minorStatus().isEmpty() || expected.minorStatus().equals(failure.subStatus()))
        && (expected.location().isEmpty()
            || expected.location().equals(failure.location().module()));
  }
}
