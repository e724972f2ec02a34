package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.state.Underlay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The chain's history and state. One thread changes it; any thread reads through views. */
public final class Ledger implements AutoCloseable {
  static final String SNAPSHOTS_TAKEN = "snapshots_taken";
  private static final String LOADING = "loading";

  /** A bite of two steps must reach the next checkpoint, even past a full block. */
  private static final int PRUNING_STEP = 1000;

  private final Database database;
  private final LongFunction<Underlay> network;
  private long keptVersions = Long.MAX_VALUE;
  private boolean followed;
  private Era era;
  private BlockWriter writer;
  private volatile @Nullable LedgerView latest;

  /** Takes over the database, and closes it with itself. */
  public Ledger(Database database) {
    this(
        database,
        version -> {
          throw new StorageException("The chain is a fork, and its network is not known.");
        });
  }

  /** {@code network} gives the state at a version, if the chain is a fork or becomes one. */
  public Ledger(Database database, LongFunction<Underlay> network) {
    this.network = network;
    this.database = database;
    Rollback.finish(database);
    Optional<Block> head =
        database
            .last(Range.between(LedgerSchema.BLOCKS, 0L, Long.MAX_VALUE))
            .map(Map.Entry::getValue);
    this.era = newEra(head.isPresent() ? Settings.shape(database) : Shape.PLAIN);
    this.writer = new BlockWriter(database, head.map(Block::header), era.shape());
    this.latest = head.map(block -> new LedgerView(era, block)).orElse(null);
  }

  /** From now on, blocks are removed once they lie more than this many versions back. */
  public void keepOnly(long versions) {
    keptVersions = versions;
  }

  /** From now on, pruning also waits for {@link LedgerView#release}. */
  public void keepUntilReleased() {
    followed = true;
  }

  /** Whether not even genesis has been written. */
  public boolean isEmpty() {
    return latest == null;
  }

  /** Whether a {@link #replace} was cut short, and left only the beginning of a chain. */
  public boolean isHalfLoaded() {
    return database.get(LedgerSchema.SETTINGS, LOADING).isPresent();
  }

  public LedgerView latest() {
    return Objects.requireNonNull(latest, "The ledger has no genesis yet.");
  }

  /**
   * Signs the transactions as the next block and stores it in one atomic write.
   *
   * @throws StorageException if the write fails, which leaves the ledger as it was
   */
  public CommittedBlock append(
      Hash id, long timestampMicros, List<ExecutedTransaction> transactions, Ed25519Key validator) {
    if (transactions.isEmpty()) {
      throw new IllegalArgumentException("A block has at least one transaction.");
    }
    CommittedBlock committed =
        writer.write(id, timestampMicros, transactions, validator, checkpointVersions());
    committed.transactions().forEach(era.recent()::add);
    latest = new LedgerView(era, committed.block());
    prune(committed.block().header().lastVersion());
    return committed;
  }

  /**
   * Makes an earlier block the last, and sets the clock: both or neither, whenever the process is
   * killed. Views from before then throw {@link StaleViewException}.
   */
  public void rollBackTo(Block head, ClockSetting clock) {
    Batch batch = new Batch();
    Settings.put(batch, clock);
    batch.reaches(head.header().lastVersion());
    rollBack(batch, Optional.of(head), era.shape());
  }

  /** Empties the ledger, and lets {@code fill} append another chain. */
  public void replace(ClockSetting clock, Shape shape, Runnable fill) {
    requireReplaceable();
    Batch begin = new Batch();
    Settings.put(begin, clock);
    begin.put(LedgerSchema.SETTINGS, LOADING, 1L);
    rollBack(begin, Optional.empty(), shape);
    // Pruning waits, since those who follow the ledger have yet to hear that it was replaced.
    long kept = keptVersions;
    keptVersions = Long.MAX_VALUE;
    fill.run();
    keptVersions = kept;
    Batch end = new Batch();
    end.delete(LedgerSchema.SETTINGS, LOADING);
    database.write(end);
    database.flush();
  }

  public void requireReplaceable() {
    if (!era.horizon().equals(era.shape().origin())) {
      throw new IllegalArgumentException(
          "A chain that has been pruned cannot be replaced. "
              + (era.shape().isFork()
                  ? "Fork again with --force-restart."
                  : "Start another node with --load-state."));
    }
  }

  public ClockSetting clock() {
    return Settings.clock(database);
  }

  public void setClock(ClockSetting clock) {
    Batch batch = new Batch();
    Settings.put(batch, clock);
    database.write(batch);
  }

  /** Returns the snapshot's id. Ids count from 1, and are never given twice. */
  public long save(Snapshot snapshot) {
    long id = snapshotsTaken() + 1;
    Batch batch = new Batch();
    batch.put(LedgerSchema.SETTINGS, SNAPSHOTS_TAKEN, id);
    batch.put(LedgerSchema.SNAPSHOTS, id, snapshot);
    writer.writeWithCheckpoint(batch); // So that no revert has to make the tree again.
    return id;
  }

  public long snapshotsTaken() {
    return database.get(LedgerSchema.SETTINGS, SNAPSHOTS_TAKEN).orElse(0L);
  }

  /** A snapshot is forgotten when its block is rolled back. */
  public Optional<Snapshot> snapshot(long id) {
    return database.get(LedgerSchema.SNAPSHOTS, id);
  }

  /** Up to {@code limit} of the snapshots whose blocks are still here, by id and newest first. */
  public Map<Long, Snapshot> snapshots(int limit) {
    long oldest = latest().horizon().height();
    Map<Long, Snapshot> newest = new LinkedHashMap<>();
    database.scanBackwards(
        Range.between(LedgerSchema.SNAPSHOTS, 0L, Long.MAX_VALUE),
        (id, snapshot) -> {
          boolean wanted = newest.size() < limit && snapshot.head().height() >= oldest;
          if (wanted) {
            newest.put(id, snapshot);
          }
          return wanted;
        });
    return newest;
  }

  @Override
  public void close() {
    era.recent().clear();
    database.close();
  }

  /**
   * Pruning moves from checkpoint to checkpoint. A chain of format 1 has one at every block, as the
   * release that began it expects.
   */
  private long checkpointVersions() {
    return era.shape().hashForm() == HashForm.PREFIXED
        ? 1
        : Math.min(StateTree.MAX_UNSAVED_VERSIONS, keptVersions / 8);
  }

  /**
   * Waits for a step's worth, and takes a bounded bite, so that no block pays for a long backlog.
   */
  private void prune(long lastVersion) {
    Horizon from = era.horizon();
    long excess = lastVersion + 1 - from.version() - keptVersions;
    if (followed) {
      excess = Math.min(excess, era.released() - from.version());
    }
    if (excess < Math.min(PRUNING_STEP, keptVersions)) {
      return;
    }
    Pruning step =
        new Pruning(database, from, from.version() + Math.min(excess, 2L * PRUNING_STEP));
    era.moveHorizon(step.horizon());
    step.write();
  }

  private void rollBack(Batch batch, Optional<Block> head, Shape shape) {
    long keptBlocks = head.map(block -> block.header().height() + 1).orElse(0L);
    Rollback.declare(batch, keptBlocks);
    // What is left of the snapshots is in the order of their blocks, so the lost ones come last.
    database.scanBackwards(
        Range.between(LedgerSchema.SNAPSHOTS, 0L, Long.MAX_VALUE),
        (id, snapshot) -> {
          boolean lost = snapshot.head().height() >= keptBlocks;
          if (lost) {
            batch.delete(LedgerSchema.SNAPSHOTS, id);
          }
          return lost;
        });
    database.write(batch);
    // A view of what is kept never looks at what is being removed, so readers can move on at once.
    Era ending = era;
    era = newEra(shape);
    head.ifPresent(block -> latest = new LedgerView(era, block));
    ending.end();
    Rollback.finish(database);
    writer = new BlockWriter(database, head.map(Block::header), shape);
  }

  private Era newEra(Shape shape) {
    return new Era(
        database,
        shape,
        shape.isFork()
            ? Optional.of(network.apply(shape.origin().version() - 1))
            : Optional.empty());
  }
}
