package dev.treadmill.types.state;

/** An item could not be fetched from a forked network. Whether it exists is not known. */
public class StateUnavailableException extends RuntimeException {
  public StateUnavailableException(String message) {
    super(message);
  }
}
