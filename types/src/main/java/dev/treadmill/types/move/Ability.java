package dev.treadmill.types.move;

import java.util.Locale;

/** What may be done with the values of a type. */
public enum Ability {
  COPY(0x1),
  DROP(0x2),
  STORE(0x4),
  KEY(0x8);

  private final int bit;

  Ability(int bit) {
    this.bit = bit;
  }

  int bit() {
    return bit;
  }

  /** What a struct's fields and type arguments need for the struct to have this ability. */
  public Ability requirement() {
    return this == KEY ? STORE : this;
  }

  /** The word in Move source. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
