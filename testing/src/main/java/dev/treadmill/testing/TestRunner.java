package dev.treadmill.testing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.interpreter.Tracer;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.testing.code.Budget;
import dev.treadmill.testing.code.Explainer;
import dev.treadmill.testing.code.Segments;
import dev.treadmill.testing.coverage.Counts;
import dev.treadmill.testing.coverage.Coverage;
import dev.treadmill.testing.fuzz.Fuzzer;
import dev.treadmill.testing.gas.GasProfiler;
import dev.treadmill.testing.gas.GasReport;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the tests of a package that was built in test mode. Any thread may use it. */
public final class TestRunner {
  /** The Aptos CLI's ceiling, and about a thousand times what one transaction may compute. */
  public static final long DEFAULT_GAS_LIMIT = 1_000_000;

  private static final Set<Address> FRAMEWORK =
      Set.of(Address.ONE, Address.of(3), Address.of(4), Address.of(7));

  private final CompiledPackage compiled;
  private final TestOptions options;
  private final Map<ModuleId, Bytes> code = new HashMap<>();
  private final Explainer explainer;
  private final GasReport gasReport;
  private final Segments segments;
  private final Counts counts;
  private final Sandbox sandbox;
  private final @Nullable Fuzzer fuzzer;

  /** Each test may use {@code gasLimit} gas units. */
  public TestRunner(CompiledPackage compiled, long gasLimit) {
    this(compiled, TestOptions.plain(gasLimit, TestOptions.EMPTY_CHAIN));
  }

  public TestRunner(CompiledPackage compiled, TestOptions options) {
    Map<ModuleId, CompiledPackage.Unit> units = new HashMap<>();
    Stream.concat(compiled.dependencyModules().stream(), compiled.modules().stream())
        .forEach(unit -> units.put(unit.id(), unit));
    units.forEach((id, unit) -> code.put(id, unit.bytecode()));
    boolean fuzzes = compiled.tests().stream().anyMatch(test -> test.fuzzing().isPresent());
    List<CompiledPackage.Unit> explored =
        Stream.concat(
                compiled.modules().stream(),
                compiled.dependencyModules().stream()
                    .filter(unit -> fuzzes && !FRAMEWORK.contains(unit.id().address())))
            .toList();
    this.compiled = compiled;
    this.options = options;
    this.explainer = new Explainer(units);
    this.gasReport = new GasReport(compiled);
    this.segments = new Segments(fuzzes || options.measuresCoverage() ? explored : List.of());
    this.counts = new Counts(segments);
    this.sandbox = sandbox(options.measuresCoverage() ? segments : Probes.NONE);
    this.fuzzer =
        fuzzes ? new Fuzzer(sandbox(segments), explored, options.gasLimit(), options.fuzz()) : null;
  }

  /** As in {@code 0xcafe::counter::starts_at_zero}. */
  public static String nameOf(UnitTest test) {
    return Explainer.nameOf(test.function().module()) + "::" + test.function().name();
  }

  /** The tests whose full names contain {@code filter}, in the order of those names. */
  public List<UnitTest> tests(String filter) {
    return compiled.tests().stream()
        .filter(test -> nameOf(test).contains(filter))
        .sorted(Comparator.comparing(TestRunner::nameOf))
        .toList();
  }

  public TestResult run(UnitTest test) {
    Counts own = new Counts(segments);
    CallLog calls = new CallLog();
    TestResult result =
        test.fuzzing().isPresent() ? fuzz(test, own, calls) : measure(test, own, calls);
    counts.add(own);
    return result.withExplanation(result.explanation() + calls.text());
  }

  /** Runs a test that is not fuzzed, for a tracer to watch, on code with the given probes. */
  public TestResult watch(UnitTest test, Probes probes, Tracer tracer) {
    return new Trial(test, explainer)
        .run(sandbox(probes), Budget.of(options.gasLimit()), session -> session.tracedBy(tracer));
  }

  /** What the tests so far have covered, if the options ask for that. */
  public Coverage coverage() {
    return Coverage.of(compiled, segments, counts);
  }

  /** What the calls so far have cost, if the options ask for that. Fuzzed calls are left out. */
  public GasReport gasReport() {
    return gasReport;
  }

  private TestResult measure(UnitTest test, Counts own, CallLog calls) {
    GasProfiler profiler = new GasProfiler(nameOf(test));
    TestResult result =
        new Trial(test, explainer)
            .run(
                sandbox,
                Budget.of(options.gasLimit()),
                session -> {
                  session.probedBy(own);
                  if (options.measuresGas()) {
                    session.tracedBy(profiler);
                  }
                });
    gasReport.add(profiler);
    // Only a failure pays for a trace, by running again.
    return result.passed() || !options.tracesFailures() ? result : watch(test, Probes.NONE, calls);
  }

  private TestResult fuzz(UnitTest test, Counts own, CallLog calls) {
    Trial trial = new Trial(test, explainer);
    return trial.judge(
        requireNonNull(fuzzer)
            .run(
                test.fuzzing().orElseThrow(),
                own,
                trial,
                session -> {
                  if (options.tracesFailures()) {
                    session.tracedBy(calls);
                  }
                }));
  }

  private Sandbox sandbox(Probes probes) {
    return new Sandbox(code, options.chain(), probes);
  }
}
