package dev.treadmill.consensus;

import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;

/**
 * The transactions that wait for a block. It belongs to the validator's thread; only {@link #find}
 * and {@link #all} may be called from others.
 */
final class Mempool {
  /** How much the mempool holds. */
  record Capacity(int transactions, long bytes) {
    static final Capacity DEFAULT = new Capacity(10_000, 32L << 20);
  }

  private static final Comparator<PendingTransaction> BY_ARRIVAL =
      Comparator.comparingLong(PendingTransaction::arrival);

  private final Capacity capacity;
  private final Map<Hash, PendingTransaction> byHash = new ConcurrentHashMap<>();
  private final Map<Lane.Id, Lane> lanes = new HashMap<>();

  /** The head of each lane that has one: the best price first, then the earliest. */
  private final TreeSet<PendingTransaction> ready =
      new TreeSet<>(
          Comparator.<PendingTransaction>comparingLong(pending -> -pending.raw().gasUnitPrice())
              .thenComparing(BY_ARRIVAL));

  private final TreeSet<PendingTransaction> byExpiry =
      new TreeSet<>(
          Comparator.<PendingTransaction, Long>comparing(
                  pending -> pending.raw().expirationSeconds(), Long::compareUnsigned)
              .thenComparing(BY_ARRIVAL));

  private long bytes;
  private long arrivals;

  Mempool(Capacity capacity) {
    this.capacity = capacity;
  }

  Optional<PendingTransaction> find(Hash hash) {
    return Optional.ofNullable(byHash.get(hash));
  }

  /** In the order of arrival. */
  List<PendingTransaction> all() {
    return byHash.values().stream().sorted(BY_ARRIVAL).toList();
  }

  boolean isEmpty() {
    return byHash.isEmpty();
  }

  /**
   * Takes a validated transaction. Adding one that is already here changes nothing.
   *
   * @param accountSequence the sender's sequence number on the chain
   */
  PendingTransaction add(SignedTransaction transaction, long accountSequence) {
    PendingTransaction known = byHash.get(transaction.hash());
    if (known != null) {
      return known;
    }
    RawTransaction raw = transaction.raw();
    Lane.Id id = Lane.Id.of(raw);
    Lane lane = lanes.getOrDefault(id, new Lane(id.nonce().orElse(accountSequence)));
    Optional<PendingTransaction> rival = lane.at(Lane.slotOf(raw));
    if (rival.isPresent()) {
      replace(rival.get(), transaction);
    } else {
      makeRoom(transaction, lane);
    }
    PendingTransaction pending = new PendingTransaction(transaction, arrivals++);
    lanes.put(id, lane);
    lane.put(pending);
    lane.head().ifPresent(ready::add);
    byHash.put(transaction.hash(), pending);
    byExpiry.add(pending);
    bytes += transaction.toBytes().length();
    return pending;
  }

  /** The sequence number with which a new transaction of this sender would leave no gap. */
  long nextSequenceNumber(Address sender, long accountSequence) {
    Lane lane = lanes.get(new Lane.Id(sender, Optional.empty()));
    return lane == null ? accountSequence : lane.firstFree();
  }

  /** The transaction to run next. It stays until {@link #include} or {@link #drop} is called. */
  Optional<PendingTransaction> best() {
    return ready.isEmpty() ? Optional.empty() : Optional.of(ready.first());
  }

  /** Lets the transaction's successor follow it into the block. It can be found until settled. */
  void include(PendingTransaction pending) {
    Lane lane = unlink(pending);
    lane.advance();
    lane.head().ifPresent(ready::add);
  }

  void settle(PendingTransaction included, CommittedTransaction committed) {
    byHash.remove(committed.hash());
    included.outcome().complete(committed);
  }

  /** Removes a transaction and tells those who wait for it why. Its successors wait at the gap. */
  void drop(PendingTransaction pending, RuntimeException cause) {
    unlink(pending);
    byHash.remove(pending.transaction().hash());
    pending.outcome().completeExceptionally(cause);
  }

  void dropExpired(long nowSeconds) {
    while (!byExpiry.isEmpty() && Expiry.hasPassed(byExpiry.first().raw(), nowSeconds)) {
      drop(byExpiry.first(), Expiry.passed(byExpiry.first().raw(), nowSeconds));
    }
  }

  /** Follows sequence numbers that were changed by other means than transactions. */
  void realign(ToLongFunction<Address> accountSequence) {
    for (PendingTransaction pending : all()) {
      RawTransaction raw = pending.raw();
      if (!raw.isOrderless()) {
        long next = accountSequence.applyAsLong(raw.sender());
        Objects.requireNonNull(lanes.get(Lane.Id.of(raw))).moveTo(next);
        ready.remove(pending);
        if (raw.sequenceNumber() == next) {
          ready.add(pending);
        } else if (Long.compareUnsigned(raw.sequenceNumber(), next) < 0) {
          drop(
              pending,
              ChainException.dropped("An edit moved its account's sequence number beyond it."));
        }
      }
    }
  }

  /** Drops everything, those of a block that was never written too. */
  void clear(RuntimeException cause) {
    List<PendingTransaction> dropped = all();
    byHash.clear();
    lanes.clear();
    ready.clear();
    byExpiry.clear();
    bytes = 0;
    dropped.forEach(pending -> pending.outcome().completeExceptionally(cause));
  }

  private Lane unlink(PendingTransaction pending) {
    Lane.Id id = Lane.Id.of(pending.raw());
    Lane lane = Objects.requireNonNull(lanes.get(id));
    lane.remove(pending);
    if (lane.isEmpty()) {
      lanes.remove(id);
    }
    ready.remove(pending);
    byExpiry.remove(pending);
    bytes -= pending.transaction().toBytes().length();
    return lane;
  }

  /** As on a fullnode, only the same transaction at a higher gas price takes another's place. */
  private void replace(PendingTransaction rival, SignedTransaction transaction) {
    RawTransaction old = rival.raw();
    RawTransaction raw = transaction.raw();
    if (raw.gasUnitPrice() <= old.gasUnitPrice()
        || !old.withGas(old.maxGasAmount(), raw.gasUnitPrice()).equals(raw)) {
      throw new ChainException(
          ChainException.Reason.CONFLICT,
          "Transaction already in mempool with %s: %s has this %s. A replacement may differ from it only by a higher gas price."
              .formatted(
                  difference(old, raw),
                  rival.transaction().hash(),
                  raw.isOrderless() ? "nonce" : "sequence number"));
    }
    drop(
        rival,
        ChainException.dropped(
            "Transaction " + transaction.hash() + " replaced it at a higher price."));
  }

  /** In a fullnode's words, and in the order in which it compares. */
  private static String difference(RawTransaction old, RawTransaction raw) {
    if (!old.payload().equals(raw.payload())) {
      return "a different payload";
    } else if (old.expirationSeconds() != raw.expirationSeconds()) {
      return "a different expiration timestamp";
    }
    return old.maxGasAmount() != raw.maxGasAmount()
        ? "a different max gas amount"
        : "a higher gas price";
  }

  /** One that can run pushes out those that wait at a gap, so that gaps cannot clog the pool. */
  private void makeRoom(SignedTransaction transaction, Lane lane) {
    while (byHash.size() >= capacity.transactions()
        || bytes + transaction.toBytes().length() > capacity.bytes()) {
      Optional<PendingTransaction> waiting =
          Lane.slotOf(transaction.raw()) == lane.firstFree()
              ? lanes.values().stream().flatMap(each -> each.lastWaiting().stream()).findAny()
              : Optional.empty();
      drop(
          waiting.orElseThrow(this::full),
          ChainException.dropped(
              "The mempool was full, and it waited for an earlier sequence number."));
    }
  }

  private ChainException full() {
    return new ChainException(
        ChainException.Reason.MEMPOOL_FULL,
        "Mempool is full. Mempool size: %d, Capacity: %d, or %d MiB. Retry after the next block."
            .formatted(byHash.size(), capacity.transactions(), capacity.bytes() >> 20));
  }
}
