package dev.treadmill.storage;

import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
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
    return database
        .get(LedgerSchema.NEWEST_STATE, key)
        .map(newest -> resolve(key, newest))
        .orElseGet(() -> underneath(key));
  }

  /**
   * Shows {@code visitor} an account's modules, or its resources and groups, in the order of their
   * keys, from {@code start} on and for as long as it returns true.
   */
  public void scan(
      Address account,
      boolean modules,
      Optional<StateKey> start,
      BiPredicate<StateKey, StateValue> visitor) {
    if (database.underlay().isEmpty()) {
      scanOwn(
          account,
          modules,
          start,
          (key, value) -> value.map(found -> visitor.test(key, found)).orElse(true));
      return;
    }
    NavigableMap<StateKey, StateValue> merged =
        new TreeMap<>(database.underlay().get().list(account, modules));
    scanOwn(
        account,
        modules,
        start,
        (key, value) -> {
          merged.compute(key, (same, theirs) -> value.orElse(null));
          return true;
        });
    for (Map.Entry<StateKey, StateValue> item :
        start.map(key -> merged.tailMap(key, true)).orElse(merged).entrySet()) {
      if (!visitor.test(item.getKey(), item.getValue())) {
        return;
      }
    }
  }

  /** Shows {@code visitor} every item there is, less a forked network's. */
  public void forEach(BiConsumer<StateKey, StateValue> visitor) {
    database.scan(
        Range.prefixed(LedgerSchema.NEWEST_STATE, Bytes.EMPTY),
        (key, newest) -> {
          if (database.underlay().isEmpty() || lastWrite(key).isPresent()) {
            resolve(key, newest).ifPresent(value -> visitor.accept(key, value));
          }
          return true;
        });
  }

  /** The version that last wrote or deleted the item. Pruning does not make it forget. */
  public Optional<Long> lastWrite(StateKey key) {
    Optional<Long> newest = database.get(LedgerSchema.NEWEST_STATE, key).map(Numbered::number);
    return newest.isEmpty() || newest.get() <= version
        ? newest
        : database
            .last(Range.of(LedgerSchema.STATE_HISTORY, key.hash(), 0, version))
            .map(entry -> entry.getKey().number());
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
    return earlier.map(Map.Entry::getValue).orElseGet(() -> underneath(key));
  }

  private void scanOwn(
      Address account,
      boolean modules,
      Optional<StateKey> start,
      BiPredicate<StateKey, Optional<StateValue>> visitor) {
    var all = Range.prefixed(LedgerSchema.NEWEST_STATE, StateKey.prefixOf(account));
    database.scan(
        start.map(all::from).orElse(all),
        (key, newest) ->
            (key instanceof StateKey.Code) != modules || visitor.test(key, resolve(key, newest)));
  }

  /** An item that this chain has not written, which only on a fork may exist all the same. */
  private Optional<StateValue> underneath(StateKey key) {
    return database.underlay().flatMap(network -> network.get(key));
  }
}
