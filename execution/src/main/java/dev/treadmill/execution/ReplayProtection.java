package dev.treadmill.execution;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.RawTransaction;
import java.util.Optional;

/** Sees to it that a transaction runs once: by its sender's sequence number, or by its nonce. */
final class ReplayProtection {
  private ReplayProtection() {}

  /** Returns whether the transaction can run now, and not only after others of its sender. */
  static boolean check(StateView state, RawTransaction raw) {
    if (raw.isOrderless()) {
      checkNonce(state, raw);
      return true;
    }
    if (raw.sequenceNumber() < 0) {
      throw new StatusException(
          StatusCode.SEQUENCE_NUMBER_TOO_BIG, "A sequence number must be below 2^63.");
    }
    long next = FrameworkState.account(state, raw.sender()).sequenceNumber();
    if (raw.sequenceNumber() < next) {
      throw outOfTurn(StatusCode.SEQUENCE_NUMBER_TOO_OLD, state, raw);
    }
    return raw.sequenceNumber() == next;
  }

  static StatusException outOfTurn(StatusCode status, StateView state, RawTransaction raw) {
    long next = FrameworkState.account(state, raw.sender()).sequenceNumber();
    return new StatusException(
        status,
        "The sequence number is %d, but the account's next is %d."
            .formatted(raw.sequenceNumber(), next));
  }

  /** Whether this is the transaction with which the sender gets its account resource. */
  static boolean createsAccount(StateView state, RawTransaction raw) {
    return !raw.isOrderless()
        && raw.sequenceNumber() == 0
        && state.get(FrameworkState.accountKey(raw.sender())).isEmpty();
  }

  static void consume(Overlay state, RawTransaction raw) {
    if (raw.isOrderless()) {
      state.putData(
          nonceKey(raw), Bytes.wrap(new BcsWriter().u64(raw.expirationSeconds()).toArray()));
    } else {
      state.putData(
          FrameworkState.accountKey(raw.sender()),
          FrameworkState.account(state, raw.sender()).advanced().encoded());
    }
  }

  /** A nonce is free again for a transaction that cannot be valid while its last user was. */
  private static void checkNonce(StateView state, RawTransaction raw) {
    Optional<Long> lastExpiry =
        state.data(nonceKey(raw)).map(bytes -> new BcsReader(bytes.unwrap()).u64());
    if (lastExpiry.isPresent()
        && raw.expirationSeconds() <= lastExpiry.get() + Executor.ORDERLESS_LIFETIME_SECONDS) {
      throw new StatusException(
          StatusCode.NONCE_ALREADY_USED, "The sender has used this nonce. Choose another.");
    }
  }

  private static StateKey nonceKey(RawTransaction raw) {
    BcsWriter name =
        new BcsWriter()
            .string("nonce")
            .put(raw.sender()::write)
            .u64(raw.payload().nonce().orElseThrow());
    return new StateKey.Internal(Bytes.wrap(name.toArray()));
  }
}
