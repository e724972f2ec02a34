package dev.treadmill.testing.fuzz;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded chance, with a memory of the numbers in the case that is being made. */
final class Dice {
  /**
   * How the numbers of one case relate. Calls affect each other only if they are about the same
   * account and amounts of a like size, which independent draws seldom are.
   */
  enum Style {
    FREE,
    /** Most derive from earlier ones. */
    RELATED,
    /** Nearly all are small multiples of one unit. */
    SCALED
  }

  private final Random random;
  private final List<BigInteger> recent = new ArrayList<>();
  private Style style = Style.FREE;
  private BigInteger unit = BigInteger.ONE;
  private int favourite;

  Dice(long seed) {
    // Random's sequence is specified, so a seed means the same on every JDK. Its first draws are
    // alike for seeds that are close, which the mixing cures.
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int chances) {
    return below(chances) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  BigInteger bits(int count) {
    return new BigInteger(count, random);
  }

  /** Begins a case that has these numbers already. */
  void startFrom(Stream<BigInteger> numbers) {
    recent.clear();
    numbers.forEach(recent::add);
    style = pick(List.of(Style.values()));
    unit = oneIn(2) ? BigInteger.ONE : BigInteger.TEN.pow(below(10));
    favourite = below(Integer.MAX_VALUE);
  }

  Style style() {
    return style;
  }

  BigInteger fewUnits() {
    return unit.multiply(bits(1 + below(5)));
  }

  /** The same number throughout a case, for any one bound. */
  int favourite(int bound) {
    return favourite % bound;
  }

  BigInteger remember(BigInteger number) {
    recent.add(number);
    return number;
  }

  /** A number from earlier in the case, since bugs hide where two amounts or ids are the same. */
  BigInteger recall() {
    return recent.isEmpty() ? bits(1 + below(32)) : pick(recent);
  }
}
