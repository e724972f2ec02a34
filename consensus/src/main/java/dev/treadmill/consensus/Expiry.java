package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.RawTransaction;

/**
 * The rules that go by the present time. They are judged on the way into a block and not by
 * execution, so that a replay of the chain gives the same results on any day.
 */
final class Expiry {
  private Expiry() {}

  static void check(RawTransaction raw, ChainClock clock) {
    long now = clock.earlierSeconds();
    if (hasPassed(raw, now)) {
      throw passed(raw, now);
    }
    long horizon = Executor.ORDERLESS_LIFETIME_SECONDS;
    if (raw.isOrderless()
        && Long.compareUnsigned(raw.expirationSeconds(), clock.laterSeconds() + horizon) > 0) {
      throw new StatusException(
          StatusCode.TRANSACTION_EXPIRATION_TOO_FAR_IN_FUTURE,
          "An orderless transaction must expire within " + horizon + " seconds.");
    }
  }

  static boolean hasPassed(RawTransaction raw, long nowSeconds) {
    return Long.compareUnsigned(raw.expirationSeconds(), nowSeconds) <= 0;
  }

  static StatusException passed(RawTransaction raw, long nowSeconds) {
    return new StatusException(
        StatusCode.TRANSACTION_EXPIRED,
        "It expired at %d, and both the chain's clock and the node's have reached %d seconds."
            .formatted(raw.expirationSeconds(), nowSeconds));
  }
}
