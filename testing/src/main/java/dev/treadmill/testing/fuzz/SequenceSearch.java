package dev.treadmill.testing.fuzz;

import dev.treadmill.execution.Scene;
import dev.treadmill.move.compiler.check.FuzzPlan;
import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks an invariant after each step of random sequences. One that reaches new code is kept up to
 * that step, and later ones go on from there.
 */
final class SequenceSearch implements Search {
  /** Finding a limit takes a call for each bit of it. */
  private static final int STEPS_PER_LIMIT = 8;

  private final Stage stage;
  private final FuzzPlan plan;
  private final int depth;

  /** The plan's actions, and then the passing of time. */
  private final List<FuzzPlan.Target> actions;

  private final Variants steps;
  private final Lists sequences;
  private final List<Input> corpus = new ArrayList<>();
  private final long[] calls;
  private final long[] aborts;
  private long runs;

  SequenceSearch(Stage stage, FuzzPlan plan, int depth) {
    this.stage = stage;
    this.plan = plan;
    this.depth = depth;
    this.actions =
        Stream.concat(
                plan.actions().stream(), Stream.of(Stage.WAIT).filter(wait -> stage.hasClock()))
            .toList();
    this.steps = new Variants(actions.stream().map(stage::domainsOf).toList());
    this.sequences = new Lists(steps, FuzzOptions.DEPTH, Integer.MAX_VALUE, List.of(), List.of());
    this.calls = new long[actions.size()];
    this.aborts = new long[actions.size()];
  }

  @Override
  public Domain cases() {
    return sequences;
  }

  @Override
  public Optional<Input> explore(int wanted, Dice dice) {
    Optional<Input> failing =
        Optional.of(Input.list(List.of())).filter(none -> failureOf(none).isPresent());
    for (; failing.isEmpty() && runs < wanted; runs++) {
      failing = follow(next(dice), dice);
    }
    return failing;
  }

  /** Runs a sequence. If it breaks the invariant, returns the steps that took effect until then. */
  private Optional<Input> follow(List<Input> sequence, Dice dice) {
    Scene scene = stage.newScene();
    List<Input> done = new ArrayList<>();
    int worthKeeping = 0;
    for (Input planned : sequence) {
      Input step = dice.oneIn(STEPS_PER_LIMIT) ? atItsLimit(planned, scene, dice) : planned;
      calls[step.index()]++;
      if (!takes(stage, step, scene)) {
        aborts[step.index()]++;
      } else if (done.add(step) && check(stage, scene).isPresent()) {
        return Optional.of(Input.list(done));
      }
      worthKeeping = stage.novelty.take() ? done.size() : worthKeeping;
    }
    if (worthKeeping > 0) {
      corpus.add(Input.list(done.subList(0, worthKeeping)));
    }
    return Optional.empty();
  }

  /**
   * If a step would abort, lowers one of its numbers to the most that is accepted. Bugs live at
   * such limits, which depend on the state and so are in no list of constants.
   */
  private Input atItsLimit(Input step, Scene scene, Dice dice) {
    List<Domain> domains = steps.fields().get(step.index());
    List<Integer> amounts =
        IntStream.range(0, domains.size())
            .filter(i -> domains.get(i) instanceof Numbers)
            .boxed()
            .toList();
    if (amounts.isEmpty() || takes(stage, step, stage.branch(scene))) {
      return step;
    }
    int position = dice.pick(amounts);
    Predicate<BigInteger> refused =
        amount -> !takes(stage, step.withPart(position, Input.of(amount)), stage.branch(scene));
    BigInteger high = step.parts().get(position).number();
    for (int bits = high.bitLength() / 2;
        high.signum() > 0 && bits >= 0;
        bits = bits == 0 ? -1 : bits / 2) {
      BigInteger low = BigInteger.ONE.shiftLeft(bits);
      if (!refused.test(low)) {
        return step.withPart(
            position, Input.of(Numbers.firstThat(refused, low, high).subtract(BigInteger.ONE)));
      }
    }
    return step;
  }

  private List<Input> next(Dice dice) {
    Input start = corpus.isEmpty() || dice.oneIn(2) ? Input.list(List.of()) : dice.pick(corpus);
    dice.startFrom(start.leaves());
    List<Input> sequence =
        new ArrayList<>((dice.oneIn(2) ? sequences.mutate(start, dice) : start).parts());
    sequence.subList(Math.min(sequence.size(), depth - 1), sequence.size()).clear();
    // Leaving some actions out of a sequence finds the bugs that they would keep on repairing.
    boolean takesAll = dice.oneIn(2);
    int certain = dice.below(actions.size());
    List<Integer> chosen =
        IntStream.range(0, actions.size())
            .filter(action -> takesAll || action == certain || !dice.oneIn(3))
            .boxed()
            .toList();
    while (sequence.size() < depth) {
      sequence.add(steps.generate(dice.pick(chosen), dice));
    }
    return sequence;
  }

  @Override
  public Optional<StatusException> failureOf(Input trial) {
    Scene scene = stage.newScene();
    Optional<StatusException> failure = check(stage, scene);
    for (Input step : trial.parts()) {
      if (failure.isEmpty() && takes(stage, step, scene)) {
        failure = check(stage, scene);
      }
    }
    return failure;
  }

  @Override
  public Optional<StatusException> perform(Input failing, Stage shown) {
    Scene rehearsal = stage.newScene();
    Scene scene = shown.newScene();
    for (Input step : failing.parts()) {
      if (check(stage, rehearsal).isEmpty() && takes(stage, step, rehearsal)) {
        takes(shown, step, scene);
      }
    }
    return check(shown, scene);
  }

  /** Whether the step takes effect. One that fails in any way is undone, as a transaction is. */
  private boolean takes(Stage on, Input step, Scene scene) {
    try {
      on.call(scene, actions.get(step.index()), step.parts());
      return true;
    } catch (StatusException | Meanings.NoSuchObject undone) {
      return false;
    }
  }

  /** On a branch, so that nothing that the invariant does is seen by the next step. */
  private Optional<StatusException> check(Stage on, Scene scene) {
    try {
      on.call(on.branch(scene), plan.test(), List.of());
      return Optional.empty();
    } catch (StatusException failure) {
      return Optional.of(failure);
    }
  }

  @Override
  public Optional<String> vacuity() {
    return IntStream.range(0, plan.actions().size())
            .anyMatch(action -> aborts[action] < calls[action])
        ? Optional.empty()
        : Optional.of(
            "every call of every action aborted, so the invariant was only seen to hold at the start");
  }

  @Override
  public FuzzReport report(long seed, Optional<String> counterexample) {
    List<FuzzReport.Action> counted =
        IntStream.range(0, plan.actions().size())
            .mapToObj(
                i -> new FuzzReport.Action(actions.get(i).function().name(), calls[i], aborts[i]))
            .toList();
    return new FuzzReport(seed, runs, 0, counted, counterexample);
  }
}
