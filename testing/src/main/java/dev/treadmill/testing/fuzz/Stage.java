package dev.treadmill.testing.fuzz;

import dev.treadmill.execution.Scene;
import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.move.compiler.check.FuzzPlan;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.ProbeListener;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.testing.code.AddressArgument;
import dev.treadmill.testing.code.Budget;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a plan's functions on scenes that begin where its set-up ended. One thread uses it. */
final class Stage {
  private static final ModuleId TIMESTAMP = ModuleId.framework("timestamp");
  private static final FuzzPlan.Target START_CLOCK =
      new FuzzPlan.Target(
          new MemberId(TIMESTAMP, "set_time_has_started_for_testing"),
          List.of(Optional.of(Address.ONE)));
  static final FuzzPlan.Target WAIT =
      new FuzzPlan.Target(
          new MemberId(TIMESTAMP, "fast_forward_seconds"), List.of(Optional.empty()));

  final Novelty novelty;

  private final Fuzzer.Subject subject;
  private final FuzzPlan plan;
  private final long gasLimit;
  private final @Nullable Audience audience;
  private final Scene start;
  private Meanings meanings;
  private long gasSpent;

  /** Who watches the one run that is reported. */
  record Audience(Transcript transcript, DebugOutput output, Consumer<Session> tracing) {}

  /** {@code gasLimit} is that of each call after the set-up. */
  Stage(
      Fuzzer.Subject subject,
      FuzzPlan plan,
      long gasLimit,
      ProbeListener listener,
      @Nullable Audience audience) {
    this.subject = subject;
    this.plan = plan;
    this.gasLimit = gasLimit;
    this.audience = audience;
    this.novelty = new Novelty(listener);
    this.start = subject.sandbox().newScene(audience == null ? line -> {} : audience.output());
    this.meanings = new Meanings(subject.constants(), List.of(), List.of());
  }

  /** Runs the set-up, and starts the clock if that has not. It throws what they throw. */
  void setUp() {
    plan.setup().ifPresent(setup -> call(start, setup, List.of(), subject.setupGasLimit()));
    if (hasClock()
        && !start.has(
            Address.ONE, new StructTag(TIMESTAMP, "CurrentTimeMicroseconds", List.of()))) {
      call(start, START_CLOCK, List.of(), gasLimit);
    }
    List<Address> named =
        Stream.of(plan.setup().stream(), plan.actions().stream(), Stream.of(plan.test()))
            .flatMap(targets -> targets)
            .flatMap(target -> target.given().stream())
            .flatMap(Optional::stream)
            .toList();
    meanings = new Meanings(subject.constants(), named, start.groupOwners());
  }

  /** Whether time passes between steps, which it does if the code under test can read it. */
  boolean hasClock() {
    return plan.isInvariant() && subject.readsClock();
  }

  Scene newScene() {
    return branch(start);
  }

  Scene branch(Scene scene) {
    return scene.branch(audience == null ? line -> {} : audience.output());
  }

  /** The domains of the parameters that are generated. */
  List<Domain> domainsOf(FuzzPlan.Target target) {
    if (target.equals(WAIT)) {
      return List.of(
          new Numbers(
              BigInteger.ONE,
              BigInteger.valueOf(Duration.ofDays(3650).toSeconds()),
              subject.constants().numbers()));
    }
    List<MoveType> types =
        newScene()
            .run(
                GasMeter.unmetered(),
                session -> session.function(target.function(), List.of()).parameters());
    return IntStream.range(0, types.size())
        .filter(i -> target.given().get(i).isEmpty())
        .mapToObj(i -> meanings.domainOf(types.get(i)))
        .toList();
  }

  /** In internal units, over all calls. */
  long gasSpent() {
    return gasSpent;
  }

  /** Calls a function in a session of its own. It throws what that fails with. */
  void call(Scene scene, FuzzPlan.Target target, List<Input> generated) {
    call(scene, target, generated, gasLimit);
  }

  private void call(Scene scene, FuzzPlan.Target target, List<Input> generated, long limit) {
    GasMeter gas = Budget.of(limit);
    try {
      scene.run(
          gas,
          session -> {
            MoveFunction function =
                session.probedBy(novelty).function(target.function(), List.of());
            List<Value> arguments = new ArrayList<>();
            Iterator<Input> inputs = generated.iterator();
            for (MoveType type : function.parameters()) {
              Optional<Address> given = target.given().get(arguments.size());
              arguments.add(
                  given.isPresent()
                      ? AddressArgument.valueOf(type, given.get())
                      : meanings.valueOf(type, inputs.next(), scene));
            }
            if (audience != null) {
              audience.transcript().add(function, arguments);
              audience.tracing().accept(session);
            }
            return session.call(function, arguments);
          });
    } finally {
      gasSpent += gas.used();
    }
  }
}
