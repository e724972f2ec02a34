package dev.treadmill.move.compiler.source;

import static java.util.stream.Collectors.joining;

import java.util.Collection;

/** Phrases that many messages share. */
public final class Wording {
  private Wording() {}

  /** As in {@code 1 field} and {@code 2 fields}. */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** As in {@code `a`, `b`}. */
  public static String quoted(Collection<?> items) {
    return items.stream().map(item -> "`" + item + "`").collect(joining(", "));
  }
}
