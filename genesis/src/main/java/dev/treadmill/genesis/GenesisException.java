package dev.treadmill.genesis;

/** A chain cannot begin as it was described. The message says where and why. */
public final class GenesisException extends RuntimeException {
  public GenesisException(String message) {
    super(message);
  }
}
