package dev.treadmill.storage;

import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;

/** The last transactions committed, which their senders are about to ask for. */
final class RecentTransactions {
  private static final int CAPACITY = 256;
  private static final int MAX_BYTES = 8 << 10;

  private final Map<Hash, CommittedTransaction> byHash = new ConcurrentHashMap<>();
  private final Queue<Hash> order = new ArrayDeque<>();

  Optional<CommittedTransaction> find(Hash hash) {
    return Optional.ofNullable(byHash.get(hash));
  }

  /** Only the writer calls this. */
  void add(CommittedTransaction committed) {
    if (committed.transaction() instanceof SignedTransaction signed
        && signed.rawSize() + committed.output().approximateSize() <= MAX_BYTES) {
      byHash.put(committed.hash(), committed);
      order.add(committed.hash());
      if (order.size() > CAPACITY) {
        byHash.remove(order.remove());
      }
    }
  }
}
