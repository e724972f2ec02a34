package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.Optional;

/**
 * The entries by which a transaction is found other than by its version.
 *
 * <p>An edit can turn a sequence number back, after which a hash or a number may come twice. The
 * first then keeps the entry. That takes a look-up, which only a chain with edits pays for.
 */
final class TransactionIndexes {
  private static final String EDITED = "edited";

  private interface Entries {
    <K, V> void add(Column<K, V> column, K key, V value);
  }

  private final Reads database;
  private boolean edited;

  TransactionIndexes(Reads database) {
    this.database = database;
    this.edited = database.get(LedgerSchema.SETTINGS, EDITED).isPresent();
  }

  void put(Batch batch, CommittedTransaction committed) {
    if (!edited
        && committed.version() > 0
        && committed.transaction() instanceof Transaction.Direct) {
      edited = true;
      batch.put(LedgerSchema.SETTINGS, EDITED, 1L);
    }
    list(
        committed,
        new Entries() {
          @Override
          public <K, V> void add(Column<K, V> column, K key, V value) {
            if (!edited || database.get(column, key).isEmpty()) {
              batch.put(column, key, value);
            }
          }
        });
  }

  void delete(Batch batch, CommittedTransaction committed) {
    list(
        committed,
        new Entries() {
          @Override
          public <K, V> void add(Column<K, V> column, K key, V value) {
            if (!edited || database.get(column, key).equals(Optional.of(value))) {
              batch.delete(column, key);
            }
          }
        });
  }

  private static void list(CommittedTransaction committed, Entries entries) {
    long version = committed.version();
    entries.add(LedgerSchema.VERSION_BY_HASH, committed.hash(), version);
    if (committed.transaction() instanceof SignedTransaction signed) {
      entries.add(
          LedgerSchema.VERSION_BY_SENDER, new Numbered<>(signed.sender(), version), version);
      if (!signed.raw().isOrderless()) {
        entries.add(
            LedgerSchema.VERSION_BY_SEQUENCE,
            new Numbered<>(signed.sender(), signed.raw().sequenceNumber()),
            version);
      }
    }
    List<Event> events = committed.output().events();
    for (int index = 0; index < events.size(); index++) {
      Event event = events.get(index);
      entries.add(
          LedgerSchema.VERSION_BY_EVENT_TYPE, new Numbered<>(event.type(), version), version);
      if (event.position().isPresent()) {
        Event.Position at = event.position().get();
        entries.add(
            LedgerSchema.EVENTS,
            new Numbered<>(at.key(), at.sequenceNumber()),
            new LedgerSchema.EventLocation(version, index));
      }
    }
  }
}
