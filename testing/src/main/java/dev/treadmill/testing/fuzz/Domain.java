package dev.treadmill.testing.fuzz;

import java.util.function.Predicate;

/** The inputs that stand for the values of one type. */
interface Domain {
  Input generate(Dice dice);

  /** An input near the given one. */
  Input mutate(Input input, Dice dice);

  /** A simpler input that still {@code fails}, or else the given one, which does. */
  Input shrink(Input input, Predicate<Input> fails);

  boolean admits(Input input);
}
