package dev.treadmill.cli.console;

import dev.treadmill.types.Octas;
import java.util.Locale;

/** An amount of APT from the command line. */
public record Amount(long octas, boolean inApt) {
  public static final String HELP = "In octas, or in APT as in 1.5apt.";

  public static Amount parse(String text) {
    return new Amount(Octas.parse(text), text.toLowerCase(Locale.ROOT).contains("apt"));
  }
}
