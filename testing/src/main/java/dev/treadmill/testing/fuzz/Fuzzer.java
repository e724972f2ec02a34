package dev.treadmill.testing.fuzz;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.FuzzPlan;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.ProbeListener;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs the fuzz tests and invariants of a package. Any thread may use it. */
public final class Fuzzer {
  /** Shrinking stops after this much computation: a few seconds, but the same on every machine. */
  private static final long SHRINKING_GAS = 500_000 * GasMeter.INTERNAL_UNITS_PER_GAS;

  private final Subject subject;
  private final FuzzOptions options;

  /** The code under test, on a chain whose functions have probes. */
  record Subject(Sandbox sandbox, Constants constants, boolean readsClock, long setupGasLimit) {}

  /**
   * How a test ended.
   *
   * @param failure what the smallest case, or the set-up, failed with
   * @param remark what else there is to say of a test that did not pass; empty if it did
   */
  public record Outcome(FuzzReport report, Optional<StatusException> failure, String remark) {}

  /** {@code units} are those that have probes in the sandbox, whose constants are worth trying. */
  public Fuzzer(
      Sandbox sandbox, List<CompiledPackage.Unit> units, long setupGasLimit, FuzzOptions options) {
    boolean readsClock =
        units.stream()
            .anyMatch(
                unit ->
                    CompiledModule.readTrusted(unit.bytecode().unwrap())
                        .dependencies()
                        .contains(Stage.WAIT.function().module()));
    this.subject = new Subject(sandbox, Constants.in(units), readsClock, setupGasLimit);
    this.options = options;
  }

  /** {@code output} and {@code tracing} are for the one run that shows a failure. */
  public Outcome run(
      FuzzPlan plan, ProbeListener listener, DebugOutput output, Consumer<Session> tracing) {
    MemberId test = plan.test().function();
    Transcript transcript = new Transcript(test.module());
    Stage shown =
        new Stage(
            subject,
            plan,
            options.gasLimit(),
            (probe, stack) -> {},
            new Stage.Audience(transcript, output, tracing));
    Stage stage = new Stage(subject, plan, options.gasLimit(), listener, null);
    if (failureOfSetUp(stage).isPresent()) {
      return new Outcome(
          new FuzzReport(options.seed(), 0, 0, List.of(), Optional.empty()),
          failureOfSetUp(shown),
          "That was in the set-up, before anything was generated.");
    }
    Search search =
        plan.isInvariant()
            ? new SequenceSearch(
                stage, plan, options.depth().orElse(plan.depth().orElse(FuzzOptions.DEPTH)))
            : new InputSearch(stage, plan);
    SavedCase saved = SavedCase.of(test, options.failures());
    Optional<Input> known =
        saved.read(search.cases()).filter(old -> search.failureOf(old).isPresent());
    int runs =
        options
            .runs()
            .orElse(
                plan.runs()
                    .orElse(plan.isInvariant() ? FuzzOptions.SEQUENCES : FuzzOptions.INPUTS));
    // Each test has a stream of its own, so a seed gives the same whichever others run.
    Optional<Input> failing =
        known.or(
            () -> search.explore(runs, new Dice(31 * options.seed() + test.name().hashCode())));
    if (failing.isEmpty()) {
      return new Outcome(
          search.report(options.seed(), Optional.empty()),
          Optional.empty(),
          search.vacuity().orElse(""));
    }
    long ceiling = stage.gasSpent() + SHRINKING_GAS;
    Input smallest =
        new Shrinker(
                search.cases(),
                trial -> search.failureOf(trial).isPresent(),
                () -> stage.gasSpent() < ceiling)
            .shrink(failing.get());
    Optional<StatusException> failure =
        failureOfSetUp(shown).or(() -> search.perform(smallest, shown));
    String source = transcript.asTest(test.name() + "_counterexample");
    String origin =
        known.isPresent()
            ? "This case was saved by an earlier run."
            : "This is the "
                + (plan.isInvariant() ? "shortest sequence" : "smallest input")
                + " found, with --fuzz-seed "
                + options.seed()
                + ".";
    String kept = saved.write(smallest);
    return new Outcome(
        search.report(options.seed(), Optional.of(source)),
        failure,
        origin + (known.isPresent() ? "" : kept) + "\n\n" + source);
  }

  private static Optional<StatusException> failureOfSetUp(Stage stage) {
    try {
      stage.setUp();
      return Optional.empty();
    } catch (StatusException failure) {
      return Optional.of(failure);
    }
  }
}
