package dev.treadmill.storage;

import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Address;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** The state as the transaction at one version left it. Immutable, and safe for any thread. */
public final class StateAtVersion implements StateView {
  private final Era database;
  private final long version;

  StateAtVersion(Era database, long version) {
    this.database = database;
    this.version = version;
  }

  public long version() {
    return version;
  }

  @Override
  public Optional<StateValue> get(StateKey key) {
    return database.get(LedgerSchema.NEWEST_STATE, key).flatMap(newest -> resolve(key, newest));
  }

  /**
   * Shows {@code visitor} an account's modules, resources and groups in the order of their keys,
   * from {@code start} on and for as long as it returns true.
   */
  public void scan(
      Address account, Optional<StateKey> start, BiPredicate<StateKey, StateValue> visitor) {
    var all = Range.prefixed(LedgerSchema.NEWEST_STATE, StateKey.prefixOf(account));
    database.scan(
        start.map(all::from).orElse(all),
        (key, newest) -> resolve(key, newest).map(value -> visitor.test(key, value)).orElse(true));
  }

  private Optional<StateValue> resolve(StateKey key, Numbered<Optional<StateValue>> newest) {
    if (newest.number() <= version) {
      return newest.owner();
    }
    var earlier = database.last(Range.of(LedgerSchema.STATE_HISTORY, key.hash(), 0, version));
    // The state just before the horizon is whole too, which lets the first block be traced.
    if (version < database.horizon().version() - 1) {
      throw new PrunedException(version);
    }
    return earlier.flatMap(Map.Entry::getValue);
  }
}
