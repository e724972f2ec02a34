package dev.treadmill.storage;

import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The last small transactions, which their senders and the ledger's followers are about to read.
 */
final class RecentTransactions {
  static final int CAPACITY = 128;
  private static final int MAX_BYTES = 8 << 10;

  private final Map<Hash, CommittedTransaction> byHash = new ConcurrentHashMap<>();
  private final AtomicReferenceArray<@Nullable CommittedTransaction> byVersion =
      new AtomicReferenceArray<>(CAPACITY);

  /** Finds only those of users. */
  Optional<CommittedTransaction> find(Hash hash) {
    return Optional.ofNullable(byHash.get(hash));
  }

  Optional<CommittedTransaction> find(long version) {
    CommittedTransaction found = byVersion.get(slot(version));
    return found != null && found.version() == version ? Optional.of(found) : Optional.empty();
  }

  /** Only the writer calls this. */
  void add(CommittedTransaction committed) {
    long bytes = committed.output().approximateSize();
    if (committed.transaction() instanceof SignedTransaction signed) {
      bytes += signed.toBytes().length();
    }
    boolean small = bytes <= MAX_BYTES;
    CommittedTransaction old =
        byVersion.getAndSet(slot(committed.version()), small ? committed : null);
    if (old != null) {
      byHash.remove(old.hash());
    }
    if (small && committed.transaction() instanceof SignedTransaction) {
      byHash.put(committed.hash(), committed);
    }
  }

  void clear() {
    byHash.clear();
    for (int slot = 0; slot < CAPACITY; slot++) {
      byVersion.set(slot, null);
    }
  }

  private static int slot(long version) {
    return Math.floorMod(version, CAPACITY);
  }
}
