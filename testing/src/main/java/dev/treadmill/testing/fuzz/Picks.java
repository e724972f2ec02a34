package dev.treadmill.testing.fuzz;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;

/** Positions below {@code limit} in some list. Those below {@code usual} come up most. */
record Picks(int usual, int limit) implements Domain {
  @Override
  public Input generate(Dice dice) {
    return Input.of(
        dice.style() != Dice.Style.FREE && dice.oneIn(2)
            ? dice.favourite(usual)
            : dice.below(dice.oneIn(4) ? limit : usual),
        List.of());
  }

  @Override
  public Input mutate(Input input, Dice dice) {
    return generate(dice);
  }

  @Override
  public Input shrink(Input input, Predicate<Input> fails) {
    return Input.of(Numbers.shrink(input.number(), position -> fails.test(Input.of(position))));
  }

  @Override
  public boolean admits(Input input) {
    return input.parts().isEmpty()
        && input.number().signum() >= 0
        && input.number().compareTo(BigInteger.valueOf(limit)) < 0;
  }
}
