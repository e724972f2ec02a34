package dev.treadmill.testing.fuzz;

import dev.treadmill.move.vm.value.ValueKind;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;

/** Integers in a range, most often its edges, the code's constants and their neighbours. */
record Numbers(BigInteger min, BigInteger max, List<BigInteger> constants) implements Domain {
  /** Shrinking tries each of these, as a failure need not be monotonic. */
  private static final int SMALL = 8;

  Numbers {
    constants =
        constants.stream()
            .filter(each -> each.compareTo(min) >= 0 && each.compareTo(max) <= 0)
            .toList();
  }

  static Numbers of(ValueKind kind, List<BigInteger> constants) {
    BigInteger end = BigInteger.ONE.shiftLeft(kind.isSigned() ? kind.bits - 1 : kind.bits);
    return new Numbers(
        kind.isSigned() ? end.negate() : BigInteger.ZERO, end.subtract(BigInteger.ONE), constants);
  }

  @Override
  public Input generate(Dice dice) {
    BigInteger number =
        switch (dice.style()) {
          case FREE -> fresh(dice);
          case RELATED -> dice.oneIn(3) ? fresh(dice) : relativeOf(dice.recall(), dice);
          case SCALED ->
              dice.oneIn(32)
                  ? fresh(dice)
                  : signed(dice.fewUnits().mod(max.add(BigInteger.ONE)), dice);
        };
    return Input.of(dice.remember(clamp(number)));
  }

  private static BigInteger relativeOf(BigInteger number, Dice dice) {
    return switch (dice.below(6)) {
      case 0, 1 -> near(number, dice);
      case 2 -> near(number.shiftRight(1), dice);
      case 3 -> near(number.shiftLeft(1), dice);
      case 4 -> number.add(dice.recall());
      default -> dice.bits(number.bitLength());
    };
  }

  private BigInteger fresh(Dice dice) {
    int width = 1 + dice.below(max.bitLength());
    return switch (dice.below(12)) {
      case 0 -> near(dice.pick(List.of(min, max, BigInteger.ZERO)), dice);
      case 1 ->
          signed(
              near(
                  dice.oneIn(2)
                      ? BigInteger.ONE.shiftLeft(width)
                      : BigInteger.TEN.pow(width * 3 / 10),
                  dice),
              dice);
      case 2, 3, 4 -> near(constants.isEmpty() ? dice.recall() : dice.pick(constants), dice);
      case 5, 6 -> relativeOf(dice.recall(), dice);
      case 7, 8 -> signed(dice.bits(1 + dice.below(10)), dice);
      default -> signed(dice.bits(width), dice);
    };
  }

  @Override
  public Input mutate(Input input, Dice dice) {
    BigInteger number = input.number();
    return switch (dice.below(5)) {
      case 0 ->
          Input.of(clamp(number.add(BigInteger.valueOf(dice.below(2 * SMALL + 1) - (long) SMALL))));
      case 1 -> Input.of(clamp(number.flipBit(dice.below(number.bitLength() + 1))));
      default -> generate(dice);
    };
  }

  @Override
  public Input shrink(Input input, Predicate<Input> fails) {
    return Input.of(
        shrink(input.number(), number -> admits(Input.of(number)) && fails.test(Input.of(number))));
  }

  /** Bisects between zero and a number that fails. */
  static BigInteger shrink(BigInteger number, Predicate<BigInteger> fails) {
    if (number.signum() < 0) {
      return fails.test(number.negate())
          ? shrink(number.negate(), fails)
          : shrink(number.negate(), size -> fails.test(size.negate())).negate();
    }
    BigInteger low = BigInteger.ZERO;
    for (; low.compareTo(number) < 0 && low.intValue() < SMALL; low = low.add(BigInteger.ONE)) {
      if (fails.test(low)) {
        return low;
      }
    }
    return firstThat(fails, low, number);
  }

  /**
   * Bisects a range whose {@code end} holds, for a number that holds where the one before does not.
   */
  static BigInteger firstThat(Predicate<BigInteger> holds, BigInteger start, BigInteger end) {
    BigInteger low = start;
    BigInteger high = end;
    while (low.compareTo(high) < 0) {
      BigInteger middle = low.add(high).shiftRight(1);
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle.add(BigInteger.ONE);
      }
    }
    return high;
  }

  @Override
  public boolean admits(Input input) {
    return input.parts().isEmpty() && clamp(input.number()).equals(input.number());
  }

  private BigInteger clamp(BigInteger number) {
    return number.max(min).min(max);
  }

  private BigInteger signed(BigInteger size, Dice dice) {
    return min.signum() < 0 && dice.oneIn(2) ? size.negate() : size;
  }

  private static BigInteger near(BigInteger number, Dice dice) {
    return dice.oneIn(2) ? number : number.add(BigInteger.valueOf(dice.oneIn(2) ? 1 : -1));
  }
}
