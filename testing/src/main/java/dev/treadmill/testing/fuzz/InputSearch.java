package dev.treadmill.testing.fuzz;

import dev.treadmill.move.compiler.check.FuzzPlan;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Calls one function with generated arguments, and mutates those that reach new code. */
final class InputSearch implements Search {
  /** The abort code with which a test says that an input is of no use to it. */
  private static final long DISCARD = 0xD15CA2D;

  private static final int MAX_DISCARDS_PER_RUN = 20;
  private static final int FINGERPRINTS = 1 << 22;

  private final Stage stage;
  private final FuzzPlan.Target test;
  private final Variants arguments;
  private final List<Input> corpus = new ArrayList<>();

  // Roughly the distinct inputs, so that one which is accepted again and again counts once.
  private final BitSet accepted = new BitSet();
  private final BitSet discarded = new BitSet();

  private long runs;
  private long discards;
  private boolean lackedObject;

  InputSearch(Stage stage, FuzzPlan plan) {
    this.stage = stage;
    this.test = plan.test();
    this.arguments = new Variants(List.of(stage.domainsOf(test)));
  }

  @Override
  public Domain cases() {
    return arguments;
  }

  @Override
  public Optional<Input> explore(int wanted, Dice dice) {
    while (runs < wanted && discards < (long) MAX_DISCARDS_PER_RUN * Math.max(wanted, 100)) {
      Input input = next(dice);
      int fingerprint = Math.floorMod(input.hashCode(), FINGERPRINTS);
      try {
        stage.call(stage.newScene(), test, input.parts());
        runs++;
        accepted.set(fingerprint);
      } catch (StatusException | Meanings.NoSuchObject e) {
        if (!isDiscard(e)) {
          runs++;
          return Optional.of(input);
        }
        discards++;
        discarded.set(fingerprint);
        lackedObject |= e instanceof Meanings.NoSuchObject;
      }
      if (stage.novelty.take()) {
        corpus.add(input);
      }
    }
    return Optional.empty();
  }

  private Input next(Dice dice) {
    if (corpus.isEmpty() || dice.oneIn(3)) {
      dice.startFrom(Stream.empty());
      return arguments.generate(dice);
    }
    // The newest input got furthest, and has been mutated least.
    Input parent = dice.oneIn(2) ? corpus.get(corpus.size() - 1) : dice.pick(corpus);
    dice.startFrom(parent.leaves());
    return arguments.mutate(parent, dice);
  }

  @Override
  public Optional<StatusException> failureOf(Input trial) {
    return perform(trial, stage);
  }

  @Override
  public Optional<StatusException> perform(Input input, Stage on) {
    try {
      on.call(on.newScene(), test, input.parts());
      return Optional.empty();
    } catch (StatusException | Meanings.NoSuchObject e) {
      return e instanceof StatusException failure && !isDiscard(e)
          ? Optional.of(failure)
          : Optional.empty();
    }
  }

  @Override
  public Optional<String> vacuity() {
    if (discarded.cardinality() <= MAX_DISCARDS_PER_RUN * accepted.cardinality() && runs > 0) {
      return Optional.empty();
    }
    return Optional.of(
        lackedObject
            ? "the test takes an `Object` of a type of which there is none; make one in a `fuzz_setup` function"
            : "the test discards nearly all inputs ("
                + discards
                + " of "
                + (discards + runs)
                + "); bring them into range instead, as with `%`");
  }

  @Override
  public FuzzReport report(long seed, Optional<String> counterexample) {
    return new FuzzReport(seed, runs, discards, List.of(), counterexample);
  }

  private static boolean isDiscard(RuntimeException e) {
    return e instanceof Meanings.NoSuchObject
        || (e instanceof MoveFailure failure
            && failure.isAbort()
            && failure.abortCode() == DISCARD);
  }
}
