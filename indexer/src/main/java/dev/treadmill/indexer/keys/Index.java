package dev.treadmill.indexer.keys;

import dev.treadmill.indexer.keys.IndexSchema.Step;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StateAtVersion;
import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Column;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.CommittedTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the stored keys in step with a ledger. Each write leaves the index whole up to some
 * version, so a kill at any moment costs only the work that is done again. One thread at a time may
 * change it.
 */
public final class Index implements AutoCloseable {
  private static final String FORMAT = "format";
  private static final int BATCH = 1000;
  private static final int REMEMBERED_LINKS = 20_000;

  private static final int REMEMBERED_COUNTS = 50_000;

  private final Database database;

  /** Links that are known to be stored. Most transactions repeat those of recent ones. */
  private final Set<Link> known = new HashSet<>();

  /** The last number of mentions that were made lately. */
  private final Map<Mention, Integer> counts = new HashMap<>();

  private volatile long lastVersion;
  private long prunedTo;

  public Index(Database database) {
    this.database = database;
    if (!database.get(IndexSchema.SETTINGS, FORMAT).equals(Optional.of(IndexSchema.FORMAT))) {
      startAfresh();
    }
    lastVersion = database.last(journal(0, Long.MAX_VALUE)).map(Map.Entry::getKey).orElse(-1L);
  }

  /** It is -1 while the index is empty. */
  public long lastVersion() {
    return lastVersion;
  }

  public IndexReader reader(LedgerView ledger) {
    return new IndexReader(database, ledger);
  }

  /** Goes back to the last version that the index and the ledger have in common. */
  public void undoWhatIsNotIn(LedgerView ledger) {
    for (boolean more = true; more; ) {
      Batch batch = new Batch();
      long version = lastVersion;
      while (version >= 0 && version > lastVersion - BATCH) {
        Optional<Step> step = database.get(IndexSchema.JOURNAL, version);
        if (step.isEmpty() || holds(ledger, version, step.get())) {
          break;
        }
        forget(batch, version--, step.get());
        step.get().newLinks().forEach(link -> batch.delete(IndexSchema.LINKS, link));
      }
      more = version < lastVersion;
      if (more) {
        known.clear();
        counts.clear();
        database.write(batch);
        lastVersion = version;
      }
    }
  }

  /** Indexes the next batch of transactions. */
  public void advance(LedgerView ledger) {
    long horizon = ledger.horizon().version();
    if (lastVersion + 1 < horizon) {
      linkState(ledger.stateAt(horizon).orElseThrow());
    }
    long first = Math.max(lastVersion + 1, horizon);
    long last = Math.min(first + BATCH - 1, ledger.version());
    Batch batch = new Batch();
    Set<Link> seen = new HashSet<>();
    Map<Mention, Integer> counted = new HashMap<>();
    for (long version = first; version <= last; version++) {
      add(batch, ledger.transaction(version).orElseThrow(), seen, counted);
    }
    database.write(batch);
    lastVersion = last;
    if (known.size() > REMEMBERED_LINKS) {
      known.clear();
    }
    known.addAll(seen);
    if (counts.size() > REMEMBERED_COUNTS) {
      counts.clear();
    }
    counts.putAll(counted);
  }

  /** Drops the mentions of what the ledger has pruned. Links stay, as the state does. */
  public void pruneTo(long horizon) {
    while (prunedTo < horizon) {
      Batch batch = new Batch();
      List<Long> pruned = new ArrayList<>();
      database.scan(
          journal(prunedTo, horizon - 1),
          (version, step) -> {
            forget(batch, version, step);
            return pruned.add(version) && pruned.size() < BATCH;
          });
      if (!pruned.isEmpty()) {
        database.write(batch);
      }
      prunedTo = pruned.size() < BATCH ? horizon : pruned.get(BATCH - 1) + 1;
    }
  }

  @Override
  public void close() {
    database.close();
  }

  private void add(
      Batch batch,
      CommittedTransaction transaction,
      Set<Link> seen,
      Map<Mention, Integer> counted) {
    long version = transaction.version();
    Extraction found = Extraction.of(transaction);
    List<Link> newLinks = new ArrayList<>();
    for (Link link : found.links()) {
      if (!known.contains(link)
          && seen.add(link)
          && database.get(IndexSchema.LINKS, link).isEmpty()) {
        newLinks.add(link);
        batch.put(IndexSchema.LINKS, link, version);
      }
    }
    List<Mention> mentions = List.copyOf(found.mentions());
    for (Mention mention : mentions) {
      int number =
          mention.isNumbered()
              ? counted.compute(mention, (it, last) -> (last == null ? countOf(it) : last) + 1)
              : 0;
      batch.put(IndexSchema.MENTIONS, new Numbered<>(mention, version), number);
    }
    batch.put(
        IndexSchema.JOURNAL, version, new Step(transaction.accumulatorRoot(), mentions, newLinks));
  }

  private int countOf(Mention mention) {
    Integer remembered = counts.get(mention);
    return remembered != null
        ? remembered
        : database
            .last(Range.of(IndexSchema.MENTIONS, mention, 0, -1))
            .map(Map.Entry::getValue)
            .orElse(0);
  }

  /** Where the history to index has been pruned, the state that it left has to stand in for it. */
  private void linkState(StateAtVersion state) {
    List<Link> links = new ArrayList<>();
    Runnable flush =
        () -> {
          Batch batch = new Batch();
          links.forEach(link -> batch.put(IndexSchema.LINKS, link, state.version()));
          database.write(batch);
          links.clear();
        };
    state.forEach(
        (key, value) -> {
          links.addAll(Extraction.of(key, value.data()).links());
          if (links.size() >= BATCH) {
            flush.run();
          }
        });
    flush.run();
  }

  private void startAfresh() {
    for (int id = 0; id < 0xff; id++) {
      Column<Bytes, Bytes> column = IndexSchema.raw(id);
      Range<Bytes, Bytes> rest = Range.prefixed(column, Bytes.EMPTY);
      List<Bytes> keys = new ArrayList<>();
      do {
        keys.clear();
        database.scan(rest, (key, value) -> keys.add(key) && keys.size() < BATCH);
        if (!keys.isEmpty()) {
          Batch batch = new Batch();
          keys.forEach(key -> batch.delete(column, key));
          database.write(batch);
          rest = rest.from(keys.get(keys.size() - 1));
        }
      } while (keys.size() == BATCH);
    }
    Batch batch = new Batch();
    batch.put(IndexSchema.SETTINGS, FORMAT, IndexSchema.FORMAT);
    database.write(batch);
  }

  /** A version that is within the ledger but not there has been pruned, and so was not reverted. */
  private static boolean holds(LedgerView ledger, long version, Step step) {
    return ledger
        .transaction(version)
        .map(transaction -> transaction.accumulatorRoot().equals(step.root()))
        .orElse(version <= ledger.version());
  }

  private static void forget(Batch batch, long version, Step step) {
    batch.delete(IndexSchema.JOURNAL, version);
    for (Mention mention : step.mentions()) {
      batch.delete(IndexSchema.MENTIONS, new Numbered<>(mention, version));
    }
  }

  private static Range<Long, Step> journal(long first, long last) {
    return Range.between(IndexSchema.JOURNAL, first, last);
  }
}
