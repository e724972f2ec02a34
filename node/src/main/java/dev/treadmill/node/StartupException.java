package dev.treadmill.node;

/** The node cannot start. The message is one line with the cause and the remedy. */
public final class StartupException extends RuntimeException {
  StartupException(String message, Throwable cause) {
    super(message, cause);
  }
}
