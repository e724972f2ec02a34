package dev.treadmill.indexer.view;

import dev.treadmill.indexer.keys.IndexReader;
import dev.treadmill.indexer.keys.Link;
import dev.treadmill.indexer.keys.Mention;
import dev.treadmill.indexer.keys.Versions;
import dev.treadmill.indexer.layouts.Framework;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StateAtVersion;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.transaction.ChainId;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The index and the ledger at one version, for one request on one thread. Its streams are lazy, and
 * it counts what they read, so that a query that scans too much ends with an error.
 */
public final class IndexView {
  /** The unit is one small item of state. */
  private static final int MAX_READS = 100_000;

  private static final int READS_PER_TRANSACTION = 4;
  private static final int BYTES_PER_READ = 4096;
  private static final int READS_PER_PAGE = IndexReader.PAGE / 4;

  /**
   * An item of state as it is, or as it last was.
   *
   * @param version where it was last written or deleted
   */
  public record Item(Bytes data, long version, boolean deleted) {}

  private final IndexReader index;
  private final LedgerView ledger;
  private final ChainId chainId;
  private final Map<Long, Optional<LocalDateTime>> times = new HashMap<>();
  private final Map<Address, Optional<String>> coins = new HashMap<>();
  private long reads;

  public IndexView(IndexReader index, ChainId chainId) {
    this.index = index;
    this.ledger = index.ledger();
    this.chainId = chainId;
  }

  public LedgerView ledger() {
    return ledger;
  }

  /**
   * Call it after the last row is read. The index may have followed a revert meanwhile.
   *
   * @throws StaleViewException if there was one
   */
  public void requireCurrent() {
    ledger.block(ledger.head().height());
  }

  public ChainId chainId() {
    return chainId;
  }

  /** What the request has cost so far, in the unit of its limit. */
  public long reads() {
    return reads;
  }

  public Stream<Long> versions(Versions within) {
    return kept(within).stream();
  }

  public Stream<Long> versions(Mention mention, Versions within) {
    return versions(within, rest -> index.versions(mention, rest));
  }

  /** How many versions have a numbered mention. */
  public long count(Mention mention, Versions within) {
    spend(2);
    Versions kept = kept(within);
    return kept.isEmpty() ? 0 : index.count(mention, kept);
  }

  public Stream<Long> versionsSentBy(Address sender, Versions within) {
    return versions(
        within,
        rest ->
            ledger
                .sentBetween(sender, rest.first(), rest.last(), IndexReader.PAGE, rest.descending())
                .stream()
                .sorted(rest.order())
                .toList());
  }

  public Stream<Long> versionsEmitting(TypeTag type, Versions within) {
    return versions(
        within,
        rest ->
            ledger.versionsEmitting(
                type, rest.first(), rest.last(), IndexReader.PAGE, rest.descending()));
  }

  public Stream<Link> links(Link.Type type) {
    return pages(after -> index.links(type, Optional.empty(), after));
  }

  public Stream<Link> links(Link.Type type, Address subject) {
    return pages(after -> index.links(type, Optional.of(subject), after));
  }

  public Optional<Long> since(Link link) {
    spend(1);
    return index.since(link);
  }

  /** It is empty if it has been pruned. */
  public Optional<CommittedTransaction> transaction(long version) {
    Optional<CommittedTransaction> found = ledger.transaction(version);
    spend(READS_PER_TRANSACTION + found.map(IndexView::size).orElse(0L) / BYTES_PER_READ);
    return found;
  }

  public @Nullable LocalDateTime timeOf(long version) {
    return times
        .computeIfAbsent(version, v -> transaction(v).map(at -> Formats.time(at.timestampMicros())))
        .orElse(null);
  }

  /** The type of the coin that an asset is paired with. */
  public Optional<String> pairedCoin(Address asset) {
    return coins.computeIfAbsent(
        asset, at -> StoredObject.at(this, at).flatMap(it -> it.get(Framework.PAIRED_COIN)));
  }

  public Optional<Item> item(StateKey key) {
    return item(key, data -> true);
  }

  /**
   * An item that no longer passes {@code exists} counts as deleted, and has the last data that did.
   * It is empty if there never was any, or if that has been pruned.
   */
  public Optional<Item> item(StateKey key, Predicate<Bytes> exists) {
    StateAtVersion state = ledger.state();
    Optional<Long> deletion = Optional.empty();
    while (true) {
      Optional<Long> written = state.lastWrite(key);
      Optional<Bytes> data = written.isEmpty() ? Optional.empty() : state.data(key);
      spend(1 + data.map(Bytes::length).orElse(0) / BYTES_PER_READ);
      if (data.filter(exists).isPresent()) {
        return Optional.of(
            new Item(data.get(), deletion.or(() -> written).orElseThrow(), deletion.isPresent()));
      }
      if (written.isEmpty() || written.get() <= ledger.horizon().version()) {
        return Optional.empty();
      }
      deletion = written;
      state = ledger.stateAt(written.get() - 1).orElseThrow();
    }
  }

  private Stream<Long> versions(Versions within, Function<Versions, List<Long>> read) {
    Versions all = kept(within);
    return pages(
        after -> {
          Versions rest = after.map(all::after).orElse(all);
          return rest.isEmpty() ? List.of() : read.apply(rest);
        });
  }

  private Versions kept(Versions within) {
    return within.within(ledger.horizon().version(), ledger.version());
  }

  /** {@code read} is given the last element of the page before. */
  private <T> Stream<T> pages(Function<Optional<T>, List<T>> read) {
    AtomicReference<Optional<List<T>>> last = new AtomicReference<>(Optional.empty());
    return Streams.ofParts(
        () -> {
          Optional<List<T>> before = Objects.requireNonNull(last.get());
          if (before.isPresent() && before.get().size() < IndexReader.PAGE) {
            return Optional.empty();
          }
          spend(before.isEmpty() ? 1 : READS_PER_PAGE);
          List<T> page = read.apply(before.map(full -> full.get(full.size() - 1)));
          last.set(Optional.of(page));
          return Optional.of(page.iterator());
        });
  }

  private void spend(long more) {
    reads += more;
    if (reads > MAX_READS) {
      throw new QueryException(
          "The query passed the limit of %d reads. Filter by an owner, an address or a range of versions."
              .formatted(MAX_READS));
    }
  }

  private static long size(CommittedTransaction transaction) {
    long size = 0;
    for (Event event : transaction.output().events()) {
      size += Address.LENGTH + event.data().length();
    }
    for (Write write : transaction.output().writes().writes()) {
      size += write.key().size() + write.value().map(value -> value.data().length()).orElse(0);
    }
    return size;
  }
}
