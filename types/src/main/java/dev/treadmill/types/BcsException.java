package dev.treadmill.types;

/** The bytes are not the canonical BCS of the value that was expected. */
public final class BcsException extends IllegalArgumentException {
  public BcsException(String message) {
    super(message);
  }
}
