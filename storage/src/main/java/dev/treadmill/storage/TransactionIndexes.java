package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;

/** The entries by which a transaction is found other than by its version. */
final class TransactionIndexes {
  private TransactionIndexes() {}

  static void put(Batch batch, CommittedTransaction committed) {
    long version = committed.version();
    batch.put(LedgerSchema.VERSION_BY_HASH, committed.hash(), version);
    if (committed.transaction() instanceof SignedTransaction signed) {
      batch.put(LedgerSchema.VERSION_BY_SENDER, new Numbered<>(signed.sender(), version), version);
      if (!signed.raw().isOrderless()) {
        var key = new Numbered<>(signed.sender(), signed.raw().sequenceNumber());
        batch.put(LedgerSchema.VERSION_BY_SEQUENCE, key, version);
      }
    }
    List<Event> events = committed.output().events();
    for (int index = 0; index < events.size(); index++) {
      batch.put(
          LedgerSchema.VERSION_BY_EVENT_TYPE,
          new Numbered<>(events.get(index).type(), version),
          version);
      var location = new LedgerSchema.EventLocation(version, index);
      events
          .get(index)
          .position()
          .ifPresent(
              at ->
                  batch.put(
                      LedgerSchema.EVENTS,
                      new Numbered<>(at.key(), at.sequenceNumber()),
                      location));
    }
  }
}
