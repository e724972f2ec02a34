package dev.treadmill.cli.console;

/**
 * The Aptos CLI can do this, and Treadmill cannot. It is thrown before anything is changed, so that
 * a shim can hand the whole command line on.
 */
public final class Unsupported extends RuntimeException {
  /** Takes what was asked for, as in {@code --ledger}. */
  public Unsupported(String what) {
    super("Treadmill has no " + what + ".");
  }
}
