package dev.treadmill.storage;

import dev.treadmill.storage.kv.Numbered;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.ledger.AccumulatorProof;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.ledger.StateProof;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Underlay;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * The ledger up to one block. Later blocks are invisible to it, so its answers agree with each
 * other. Any thread may use it, and none waits for the writer. Numbers that callers pass are
 * unsigned.
 */
public final class LedgerView {
  /** How many of the last versions {@link #transaction(long)} usually finds in memory. */
  public static final int RECENT_VERSIONS = RecentTransactions.CAPACITY;

  /** An event with its transaction's version, and its position among that one's events. */
  public record VersionedEvent(long version, int index, Event event) {
    public static List<VersionedEvent> allOf(CommittedTransaction transaction) {
      List<Event> events = transaction.output().events();
      return IntStream.range(0, events.size())
          .mapToObj(index -> new VersionedEvent(transaction.version(), index, events.get(index)))
          .toList();
    }
  }

  private final Era database;
  private final Block head;

  LedgerView(Era database, Block head) {
    this.database = database;
    this.head = head;
  }

  public BlockHeader head() {
    return head.header();
  }

  public long version() {
    return head().lastVersion();
  }

  public HashForm hashForm() {
    return shape().hashForm();
  }

  public Shape shape() {
    return database.shape();
  }

  public boolean isPruned() {
    return !horizon().equals(shape().origin());
  }

  /** The network's state that a fork lies on. */
  public Optional<Underlay> underlay() {
    return database.underlay();
  }

  public Horizon horizon() {
    return database.horizon();
  }

  public StateAtVersion state() {
    return new StateAtVersion(database, version());
  }

  public Optional<StateAtVersion> stateAt(long version) {
    return has(version) ? Optional.of(new StateAtVersion(database, version)) : Optional.empty();
  }

  public Optional<Block> block(long height) {
    return Long.compareUnsigned(height, head().height()) > 0
        ? Optional.empty()
        : database.get(LedgerSchema.BLOCKS, height);
  }

  public Optional<CommittedTransaction> transaction(long version) {
    if (!has(version)) {
      return Optional.empty();
    }
    Optional<CommittedTransaction> recent = database.recent().find(version);
    return recent.isPresent() && version >= horizon().version()
        ? recent
        : database.get(LedgerSchema.TRANSACTIONS, version);
  }

  public Optional<CommittedTransaction> transaction(Hash hash) {
    return recent(hash)
        .or(() -> database.get(LedgerSchema.VERSION_BY_HASH, hash).flatMap(this::transaction));
  }

  /** Finds only what is in memory: the last few of the users' small transactions. */
  public Optional<CommittedTransaction> recent(Hash hash) {
    return database
        .recent()
        .find(hash)
        .filter(found -> has(found.version()) && found.version() >= horizon().version());
  }

  public List<CommittedTransaction> transactions(long start, int limit) {
    return database.values(Range.between(LedgerSchema.TRANSACTIONS, start, version()), limit);
  }

  public List<CommittedTransaction> transactionsOf(BlockHeader block) {
    return transactions(
        block.firstVersion(), (int) (block.lastVersion() - block.firstVersion() + 1));
  }

  /** The types of a table, once anything has been written to it. */
  public Optional<TableTypes> tableTypes(Address handle) {
    return database
        .last(Range.of(LedgerSchema.TABLE_TYPES, handle, 0, version()))
        .map(Map.Entry::getValue);
  }

  /** The versions of a sender's transactions from a sequence number on. */
  public List<Long> sentInSequence(Address sender, long start, int limit) {
    return known(
        database.values(Range.of(LedgerSchema.VERSION_BY_SEQUENCE, sender, start, -1), limit));
  }

  /**
   * The versions of a sender's transactions between two, orderless ones too, in ascending order.
   *
   * @param fromEnd whether the last {@code limit} are wanted, and not the first
   */
  public List<Long> sentBetween(Address sender, long first, long last, int limit, boolean fromEnd) {
    var range =
        Range.of(LedgerSchema.VERSION_BY_SENDER, sender, first, has(last) ? last : version());
    if (!fromEnd) {
      return known(database.values(range, limit));
    }
    List<Long> versions = new ArrayList<>();
    database.scanBackwards(
        range, (key, version) -> versions.size() < limit && versions.add(version));
    Collections.reverse(versions);
    return known(versions);
  }

  /** The events of one handle from a sequence number on. */
  public List<VersionedEvent> events(Event.Key key, long start, int limit) {
    List<VersionedEvent> events = new ArrayList<>();
    for (var at : database.values(Range.of(LedgerSchema.EVENTS, key, start, -1), limit)) {
      transaction(at.version())
          .map(emitter -> VersionedEvent.allOf(emitter).get(at.index()))
          .ifPresent(events::add);
    }
    return events;
  }

  /**
   * The events of one type from a version on, or else the latest. A transaction's are never split,
   * so there may be more than {@code limit}.
   */
  public List<VersionedEvent> events(TypeTag type, Optional<Long> start, int limit) {
    List<VersionedEvent> events = new ArrayList<>();
    BiPredicate<Numbered<TypeTag>, Long> collect =
        (key, version) -> {
          List<VersionedEvent> emitted = VersionedEvent.allOf(transaction(version).orElseThrow());
          events.addAll(
              start.isPresent() ? events.size() : 0,
              emitted.stream().filter(each -> each.event().type().equals(type)).toList());
          return events.size() < limit;
        };
    var range = Range.of(LedgerSchema.VERSION_BY_EVENT_TYPE, type, start.orElse(0L), version());
    if (start.isPresent()) {
      database.scan(range, collect);
    } else {
      database.scanBackwards(range, collect);
    }
    return events;
  }

  /** The first or the last {@code limit} versions in a range that emitted an event of a type. */
  public List<Long> versionsEmitting(
      TypeTag type, long first, long last, int limit, boolean descending) {
    var range =
        Range.of(LedgerSchema.VERSION_BY_EVENT_TYPE, type, first, has(last) ? last : version());
    if (!descending) {
      return database.values(range, limit);
    }
    List<Long> versions = new ArrayList<>();
    database.scanBackwards(
        range, (key, version) -> versions.size() < limit && versions.add(version));
    return versions;
  }

  /** Says that the ledger's follower has read this far, so that what lies before may be pruned. */
  public void release() {
    database.release(version());
  }

  /** How many events a handle has emitted. */
  public long eventCount(Event.Key key) {
    AtomicLong count = new AtomicLong();
    database.scanBackwards(
        Range.of(LedgerSchema.EVENTS, key, 0, -1),
        (event, at) -> {
          count.set(has(at.version()) ? event.number() + 1 : 0);
          return count.get() == 0;
        });
    return count.get();
  }

  /** Proves what {@code key} holds under the state root of a block of this view. */
  public StateProof proveState(BlockHeader block, StateKey key) {
    return database.proofs().prove(block, key);
  }

  /** Proves a transaction under the accumulator root of its own block or of a later one. */
  public AccumulatorProof proveTransaction(BlockHeader block, long version) {
    long first = shape().origin().version();
    return new StoredAccumulator(database, block.lastVersion() + 1 - first).prove(version - first);
  }

  private boolean has(long version) {
    return Long.compareUnsigned(version, version()) <= 0;
  }

  private List<Long> known(List<Long> versions) {
    return versions.stream().filter(this::has).toList();
  }
}
