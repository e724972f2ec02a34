package dev.treadmill.cli.console;

/** A command cannot do what it was asked. The message is all that the user sees. */
public final class CommandException extends RuntimeException {
  public static final int FAILED = 1;
  public static final int USAGE = 2;
  public static final int UNREACHABLE = 3;

  private final int exitCode;

  public CommandException(String message) {
    this(FAILED, message);
  }

  public CommandException(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }
}
