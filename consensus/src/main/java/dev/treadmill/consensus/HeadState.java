package dev.treadmill.consensus;

import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.Ledger;
import dev.treadmill.types.Lru;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.Write;
import java.util.Map;
import java.util.Optional;

/**
 * The latest state as the validator's thread reads it, with the small items that it used last kept
 * in memory. Busy accounts and the framework's own resources then cost no look-up in RocksDB.
 */
final class HeadState implements StateView {
  private static final int CAPACITY = 4096;
  private static final int MAX_ITEM_BYTES = 4096;

  private final Ledger ledger;
  private final Map<StateKey, Optional<StateValue>> items = new Lru<>(CAPACITY);

  HeadState(Ledger ledger) {
    this.ledger = ledger;
  }

  @Override
  public Optional<StateValue> get(StateKey key) {
    Optional<StateValue> known = items.get(key);
    if (known != null) {
      return known;
    }
    Optional<StateValue> value = ledger.latest().state().get(key);
    keep(key, value);
    return value;
  }

  /** Must follow each block that is committed. */
  void advance(CommittedBlock block) {
    for (CommittedTransaction transaction : block.transactions()) {
      for (Write write : transaction.output().writes().writes()) {
        keep(write.key(), write.value());
      }
    }
  }

  /** Must follow each rollback. */
  void forget() {
    items.clear();
  }

  private void keep(StateKey key, Optional<StateValue> value) {
    if (key.size() + (value.isPresent() ? value.get().data().length() : 0) > MAX_ITEM_BYTES) {
      items.remove(key);
    } else {
      items.put(key, value);
    }
  }
}
