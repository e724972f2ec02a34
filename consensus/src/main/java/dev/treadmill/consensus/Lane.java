package dev.treadmill.consensus;

import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.RawTransaction;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Pending transactions that must run in order: those of one sender by sequence number, or a single
 * orderless one, whose nonce stands in for that number.
 */
final class Lane {
  record Id(Address sender, Optional<Long> nonce) {
    static Id of(RawTransaction raw) {
      return new Id(raw.sender(), raw.payload().nonce());
    }

    // Written out because the generated pair goes through method handles, at several times the
    // cost.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Id that && sender.equals(that.sender) && nonce.equals(that.nonce);
    }

    @Override
    public int hashCode() {
      return 31 * sender.hashCode() + nonce.hashCode();
    }
  }

  private final NavigableMap<Long, PendingTransaction> slots = new TreeMap<>(Long::compareUnsigned);
  private long next;

  /** {@code next} is the slot that the chain will take next. */
  Lane(long next) {
    this.next = next;
  }

  static long slotOf(RawTransaction raw) {
    return raw.payload().nonce().orElse(raw.sequenceNumber());
  }

  Optional<PendingTransaction> at(long slot) {
    return Optional.ofNullable(slots.get(slot));
  }

  /** The transaction that can run now. */
  Optional<PendingTransaction> head() {
    return at(next);
  }

  /** The first slot that would leave no gap. */
  long firstFree() {
    long slot = next;
    while (slots.containsKey(slot)) {
      slot++;
    }
    return slot;
  }

  /** The last transaction, if a gap keeps it from running. */
  Optional<PendingTransaction> lastWaiting() {
    return Long.compareUnsigned(slots.lastKey(), firstFree()) > 0
        ? at(slots.lastKey())
        : Optional.empty();
  }

  void put(PendingTransaction pending) {
    slots.put(slotOf(pending.raw()), pending);
  }

  void remove(PendingTransaction pending) {
    slots.remove(slotOf(pending.raw()), pending);
  }

  void advance() {
    next++;
  }

  void moveTo(long slot) {
    next = slot;
  }

  boolean isEmpty() {
    return slots.isEmpty();
  }
}
