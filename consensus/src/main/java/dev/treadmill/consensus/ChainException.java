package dev.treadmill.consensus;

/** The chain did not take a transaction, for a reason that has no VM status. */
public final class ChainException extends RuntimeException {
  public enum Reason {
    MEMPOOL_FULL,
    /** Another pending transaction has the same sequence number or nonce. */
    CONFLICT,
    /** It was pending, and something else took its place. */
    DROPPED,
    /** The node is closing, or can no longer write. */
    STOPPED
  }

  private final Reason reason;

  ChainException(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static ChainException dropped(String why) {
    return new ChainException(Reason.DROPPED, "The transaction was dropped. " + why);
  }

  public Reason reason() {
    return reason;
  }
}
