package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.RawTransaction;

/**
 * The rules that go by the wall clock. They are judged on the way into a block and not by
 * execution, so that a replay of the chain gives the same results on any day.
 */
final class Expiry {
  private Expiry() {}

  static void check(RawTransaction raw, long wallSeconds) {
    if (hasPassed(raw, wallSeconds)) {
      throw passed(raw, wallSeconds);
    }
    long horizon = Executor.ORDERLESS_LIFETIME_SECONDS;
    if (raw.isOrderless()
        && Long.compareUnsigned(raw.expirationSeconds(), wallSeconds + horizon) > 0) {
      throw new StatusException(
          StatusCode.TRANSACTION_EXPIRATION_TOO_FAR_IN_FUTURE,
          "An orderless transaction must expire within " + horizon + " seconds.");
    }
  }

  static boolean hasPassed(RawTransaction raw, long wallSeconds) {
    return Long.compareUnsigned(raw.expirationSeconds(), wallSeconds) <= 0;
  }

  static StatusException passed(RawTransaction raw, long wallSeconds) {
    return new StatusException(
        StatusCode.TRANSACTION_EXPIRED,
        "It expired at %d, and the node's wall clock is at %d seconds."
            .formatted(raw.expirationSeconds(), wallSeconds));
  }
}
