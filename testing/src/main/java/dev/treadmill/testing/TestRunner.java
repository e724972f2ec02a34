package dev.treadmill.testing;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the tests of a package that was built in test mode. Any thread may use it. */
public final class TestRunner {
  /** The Aptos CLI's ceiling, and about a thousand times what one transaction may compute. */
  public static final long DEFAULT_GAS_LIMIT = 1_000_000;

  /** Only memory is limited beside gas, so that a test that hoards fails before the JVM does. */
  private static final GasLimits LIMITS =
      new GasLimits(
          GasLimits.NONE.execution(),
          GasLimits.NONE.io(),
          GasLimits.NONE.storageFeeOctas(),
          20 * GasLimits.APTOS.memory(),
          GasLimits.NONE.dependencies(),
          GasLimits.NONE.dependencyBytes());

  private static final int MAX_OUTPUT_LINES = 10_000;

  private final List<UnitTest> tests;
  private final Sandbox sandbox;
  private final Explainer explainer;
  private final long gasLimit;

  /** Each test may use {@code gasLimit} gas units. */
  public TestRunner(CompiledPackage compiled, long gasLimit) {
    Map<ModuleId, CompiledPackage.Unit> units = new HashMap<>();
    Map<ModuleId, Bytes> code = new HashMap<>();
    Stream.concat(compiled.dependencyModules().stream(), compiled.modules().stream())
        .forEach(
            unit -> {
              units.put(unit.id(), unit);
              code.put(unit.id(), unit.bytecode());
            });
    this.tests = compiled.tests();
    this.sandbox = new Sandbox(code);
    this.explainer = new Explainer(units);
    this.gasLimit = gasLimit;
  }

  static String nameOf(UnitTest test) {
    return Explainer.nameOf(test.function().module()) + "::" + test.function().name();
  }

  /** The tests whose full names contain {@code filter}, in the order of those names. */
  public List<UnitTest> tests(String filter) {
    return tests.stream()
        .filter(test -> nameOf(test).contains(filter))
        .sorted(Comparator.comparing(TestRunner::nameOf))
        .toList();
  }

  public TestResult run(UnitTest test) {
    GasMeter gas = new GasMeter(gasLimit, LIMITS);
    List<String> output = new ArrayList<>();
    StatusException failure = null;
    try {
      sandbox.run(gas, line -> keep(line, output), session -> call(session, test));
    } catch (StatusException e) {
      failure = e;
    }
    UnitTest.ExpectedFailure expected = test.expectedFailure().orElse(null);
    if (expected == null
        ? failure == null
        : failure instanceof MoveFailure actual && matches(expected, actual)) {
      return new TestResult(test, TestResult.Verdict.PASS, gas.gasUsed(), List.copyOf(output), "");
    }
    boolean timedOut = failure != null && failure.status() == StatusCode.OUT_OF_GAS;
    return new TestResult(
        test,
        timedOut ? TestResult.Verdict.TIMEOUT : TestResult.Verdict.FAIL,
        gas.gasUsed(),
        List.copyOf(output),
        explainer.explain(test, failure));
  }

  private static void keep(String line, List<String> output) {
    if (output.size() <= MAX_OUTPUT_LINES) {
      output.add(
          output.size() < MAX_OUTPUT_LINES
              ? line
              : "(output beyond " + MAX_OUTPUT_LINES + " lines is left out)");
    }
  }

  private static List<Value> call(Session session, UnitTest test) {
    MoveFunction function = session.function(test.function(), List.of());
    List<Value> arguments = new ArrayList<>();
    for (MoveType parameter : function.parameters()) {
      Address address = test.arguments().get(arguments.size());
      arguments.add(
          switch (parameter.kind()) {
            case ADDRESS -> Value.address(address);
            case SIGNER -> Value.signer(address);
            default -> Value.referenceTo(Value.signer(address));
          });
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
