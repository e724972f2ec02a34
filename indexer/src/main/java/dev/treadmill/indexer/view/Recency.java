package dev.treadmill.indexer.view;

import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.state.StateKey;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Lists the rows of a current table by their last change, newest first, by going back through the
 * transactions that changed them. Where those keep changing the same few rows, sorting the rest of
 * the table costs less than going on.
 *
 * @param changes what every transaction that changes a row mentions
 * @param touched the rows, as they are now, that a write may have changed
 * @param version the version of a row's last change
 */
public record Recency<R>(
    Mention.Topic changes,
    BiFunction<IndexView, StateKey, Stream<R>> touched,
    ToLongFunction<R> version) {
  /** How many transactions in a row may give nothing before the table is sorted. */
  private static final int PATIENCE = 200;

  public Stream<R> newestFirst(IndexView view, Supplier<Stream<R>> all) {
    return Streams.ofParts(new Walk<>(this, view, all)::next);
  }

  private List<R> lastChangedBy(IndexView view, CommittedTransaction transaction) {
    return transaction.output().writes().writes().stream()
        .flatMap(write -> touched.apply(view, write.key()))
        .filter(row -> version.applyAsLong(row) == transaction.version())
        .toList();
  }

  private static final class Walk<R> {
    private final Recency<R> table;
    private final IndexView view;
    private final Supplier<Stream<R>> all;
    private final Iterator<Long> versions;
    private long reached = Long.MAX_VALUE;
    private int fruitless;
    private boolean finished;

    Walk(Recency<R> table, IndexView view, Supplier<Stream<R>> all) {
      this.table = table;
      this.view = view;
      this.all = all;
      this.versions = view.versions(table.changes.any(), Versions.NEWEST_FIRST).iterator();
    }

    Optional<Iterator<R>> next() {
      if (finished) {
        return Optional.empty();
      }
      if (fruitless < PATIENCE && versions.hasNext()) {
        Optional<CommittedTransaction> transaction = view.transaction(versions.next());
        if (transaction.isPresent()) {
          reached = transaction.get().version();
          List<R> rows = table.lastChangedBy(view, transaction.get());
          fruitless = rows.isEmpty() ? fruitless + 1 : 0;
          return Optional.of(rows.iterator());
        }
      }
      finished = true;
      return Optional.of(
          all.get()
              .filter(row -> table.version.applyAsLong(row) < reached)
              .sorted(Comparator.comparingLong(table.version).reversed())
              .iterator());
    }
  }
}
