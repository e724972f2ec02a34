package dev.treadmill.types;

/** The bytes are not the canonical BCS of the value that was expected. */
public final class BcsException extends IllegalArgumentException {
  private final boolean truncated;

  public BcsException(String message) {
    this(message, false);
  }

  BcsException(String message, boolean truncated) {
    super(message);
    this.truncated = truncated;
  }

  /** Whether the bytes ended before the value did. */
  public boolean isTruncated() {
    return truncated;
  }
}
