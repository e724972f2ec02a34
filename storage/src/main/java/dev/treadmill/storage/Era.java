package dev.treadmill.storage;

import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.state.Underlay;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * The database between two rollbacks, during which nothing in it changes but by pruning. Each read
 * is checked after it is made, so a view never returns anything that a rollback has touched, and
 * never takes a lock.
 */
final class Era implements Reads {
  private final Database database;
  private final Shape shape;
  private final Optional<Underlay> underlay;
  private final RecentTransactions recent = new RecentTransactions();
  private final StateProofs proofs = new StateProofs(this);
  private volatile boolean ended;
  private volatile Horizon horizon;
  private volatile long released;

  Era(Database database, Shape shape, Optional<Underlay> underlay) {
    this.shape = shape;
    this.underlay = underlay;
    this.database = database;
    this.horizon = database.get(LedgerSchema.HORIZON, "").orElse(shape.origin());
  }

  RecentTransactions recent() {
    check();
    return recent;
  }

  StateProofs proofs() {
    return proofs;
  }

  Shape shape() {
    return shape;
  }

  Optional<Underlay> underlay() {
    return underlay;
  }

  Horizon horizon() {
    return horizon;
  }

  /** Must be called before what lies behind the new horizon is deleted. */
  void moveHorizon(Horizon moved) {
    horizon = moved;
  }

  /** The version before which the ledger's follower needs nothing. A rollback takes that back. */
  long released() {
    return released;
  }

  void release(long version) {
    released = version;
  }

  /** Must be called before the rollback's first write. */
  void end() {
    ended = true;
  }

  @Override
  public <K, V> Optional<V> get(Column<K, V> column, K key) {
    Optional<V> value = database.get(column, key);
    check();
    return value;
  }

  @Override
  public <K, V> void scan(Range<K, V> range, BiPredicate<K, V> visitor) {
    database.scan(range, visitor);
    check();
  }

  @Override
  public <K, V> void scanBackwards(Range<K, V> range, BiPredicate<K, V> visitor) {
    database.scanBackwards(range, visitor);
    check();
  }

  private void check() {
    if (ended) {
      throw new StaleViewException();
    }
  }
}
