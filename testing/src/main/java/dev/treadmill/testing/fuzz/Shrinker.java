package dev.treadmill.testing.fuzz;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Makes a failing case smaller until nothing helps, or its patience ends. */
final class Shrinker {
  private static final int MAX_TRIALS = 20_000;

  private final Domain domain;
  private final Predicate<Input> test;
  private final BooleanSupplier affordable;
  private final Map<Input, Boolean> tried = new HashMap<>();

  /** {@code affordable} turns false when the trials have cost too much. */
  Shrinker(Domain domain, Predicate<Input> test, BooleanSupplier affordable) {
    this.domain = domain;
    this.test = test;
    this.affordable = affordable;
  }

  Input shrink(Input failing) {
    Input best = failing;
    Input before;
    do {
      before = best;
      best = shrinkTogether(domain.shrink(best, this::fails));
    } while (!best.equals(before));
    return best;
  }

  /** Numbers that must stay equal, or as far apart, or in proportion, can only shrink together. */
  private Input shrinkTogether(Input input) {
    Input best = input;
    for (BigInteger pivot :
        input.leaves().filter(number -> number.signum() > 0).distinct().sorted().toList()) {
      best = lower(best, pivot, (leaf, to) -> leaf.equals(pivot) ? to : leaf);
      best =
          lower(
              best,
              pivot,
              (leaf, to) -> leaf.compareTo(pivot) < 0 ? leaf : leaf.subtract(pivot).add(to));
      best =
          lower(
              best,
              pivot,
              (leaf, to) -> leaf.compareTo(pivot) < 0 ? leaf : leaf.multiply(to).divide(pivot));
    }
    return best;
  }

  /**
   * Lowers {@code pivot} as far as it goes, with {@code follow} saying what each number does then.
   */
  private Input lower(Input input, BigInteger pivot, BinaryOperator<BigInteger> follow) {
    if (input.leaves().noneMatch(pivot::equals)) {
      return input;
    }
    BigInteger lowest =
        Numbers.shrink(pivot, to -> fails(input.mapLeaves(leaf -> follow.apply(leaf, to))));
    return input.mapLeaves(leaf -> follow.apply(leaf, lowest));
  }

  private boolean fails(Input candidate) {
    return tried.size() < MAX_TRIALS
        && affordable.getAsBoolean()
        && domain.admits(candidate)
        && tried.computeIfAbsent(candidate, test::test);
  }
}
