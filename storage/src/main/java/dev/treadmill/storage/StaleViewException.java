package dev.treadmill.storage;

/** The ledger was rolled back under a view. Take a new one, and read again. */
public final class StaleViewException extends RuntimeException {
  StaleViewException() {
    super("The chain was reverted during the request. Send it again.", null, false, false);
  }
}
