package dev.treadmill.move.bytecode;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * The functions through which other modules reach into a public, package or friend type, since
 * bytecode lets only its own module do so. A struct counts as its own variant 0.
 *
 * <p>Published modules call them by these names, which therefore never change. They are not
 * AIP-142's, because a network refuses those in bytecode older than version 10.
 */
public enum Accessor {
  /** From the fields to a value. */
  PACK,
  /** From a value to its fields. */
  UNPACK,
  /** From a reference to a reference to each field. */
  BORROW,
  /** The same, mutably. */
  BORROW_MUT,
  /** From a reference to an enum to whether it is of this variant. */
  IS;

  public String nameFor(String type, int variant) {
    return prefix() + variant + "__" + type;
  }

  /** The kind of accessor that a function of this name would be. */
  public static Optional<Accessor> named(String function) {
    return function.startsWith("__")
        ? Arrays.stream(values())
            .filter(each -> function.matches(each.prefix() + "[0-9]+__[A-Z].*"))
            .findFirst()
        : Optional.empty();
  }

  private String prefix() {
    return "__" + name().toLowerCase(Locale.ROOT) + "_";
  }
}
