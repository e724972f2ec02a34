package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;

/** The entries by which a transaction, and what it did, is found other than by its version. */
final class TransactionIndexes {
  private interface Entries {
    <K, V> void add(Column<K, V> column, K key, V value);
  }

  private TransactionIndexes() {}

  static void put(Batch batch, CommittedTransaction committed) {
    list(committed, batch::put);
  }

  static void delete(Batch batch, CommittedTransaction committed) {
    list(
        committed,
        new Entries() {
          @Override
          public <K, V> void add(Column<K, V> column, K key, V value) {
            batch.delete(column, key);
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
    for (TableTypes table : committed.output().tables()) {
      entries.add(LedgerSchema.TABLE_TYPES, new Numbered<>(table.handle(), version), table);
    }
  }
}
