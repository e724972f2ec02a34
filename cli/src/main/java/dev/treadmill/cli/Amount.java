package dev.treadmill.cli;

import dev.treadmill.types.Octas;
import java.util.Locale;

/** An amount of APT from the command line. */
record Amount(long octas, boolean inApt) {
  static final String HELP = "In octas, or in APT as in 1.5apt.";

  static Amount parse(String text) {
    return new Amount(Octas.parse(text), text.toLowerCase(Locale.ROOT).contains("apt"));
  }
}
