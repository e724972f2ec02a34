package dev.treadmill.storage;

import dev.treadmill.storage.kv.Batch;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.Range;
import dev.treadmill.storage.kv.Reads;
import dev.treadmill.storage.kv.Salvage;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.state.Underlay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Builds a folder's ledger again from the blocks and transactions that can still be read. All else
 * in a ledger follows from those, and each block must give its own roots, so the result is a true
 * beginning of the old chain.
 */
public final class Repair {
  /**
   * What came of it.
   *
   * @param formerVersion where the chain ended before, if that is known
   * @param copy holds the damaged files
   */
  public record Outcome(long version, Optional<Long> formerVersion, Path copy) {}

  private final Reads remains;
  private final Horizon origin;
  private final Ed25519Key validator;

  private Repair(Reads remains, Ed25519Key validator) {
    this.remains = remains;
    this.origin = Settings.origin(remains);
    this.validator = validator;
  }

  /** Changes nothing unless it succeeds. */
  public static Outcome run(DataFolder folder, Ed25519Key validator, Dump.Progress progress) {
    Path databases = folder.path().resolve(DataFolder.DATABASES);
    Path damaged = databases.resolve(DataFolder.LEDGER);
    if (!Files.isDirectory(damaged)) {
      throw hopeless(damaged + " is missing");
    }
    try (TemporaryFolder work = TemporaryFolder.in(folder.path())) {
      ChainProperties manifest = manifest(folder.path());
      Optional<Long> former = Salvage.position(damaged);
      Path rebuilt = work.path().resolve(DataFolder.DATABASES);
      long version;
      try (Database remains =
              Database.open(Files.createDirectories(work.path().resolve("remains")), false);
          Database target =
              Database.open(Files.createDirectories(rebuilt.resolve(DataFolder.LEDGER)), false)) {
        Salvage.copy(
            damaged,
            List.of(
                LedgerSchema.SETTINGS,
                LedgerSchema.BLOCKS,
                LedgerSchema.TRANSACTIONS,
                LedgerSchema.SNAPSHOTS,
                LedgerSchema.HORIZON),
            remains);
        version =
            new Repair(remains, validator).fill(target, former.orElse(Long.MAX_VALUE), progress);
        former =
            former.or(
                () ->
                    remains
                        .last(Range.between(LedgerSchema.BLOCKS, 0L, Long.MAX_VALUE))
                        .map(last -> last.getValue().header().lastVersion())
                        .filter(seen -> seen > version));
      }
      manifest.write(rebuilt.resolve(DataFolder.MANIFEST));
      return new Outcome(version, former, swap(folder.path(), rebuilt));
    } catch (IOException e) {
      throw DataFolder.failure(folder.path(), e);
    }
  }

  /** Returns the last version. A block beyond {@code limit} is one that a revert had removed. */
  private long fill(Database target, long limit, Dump.Progress progress) {
    if (!Pruning.horizonOf(remains).equals(origin)) {
      throw hopeless("The chain is pruned, so it cannot be built again from its blocks");
    }
    Ledger ledger = new Ledger(target, version -> Underlay.NONE);
    long blocks =
        remains
            .last(Range.between(LedgerSchema.BLOCKS, 0L, Long.MAX_VALUE))
            .map(last -> last.getKey() + 1)
            .orElse(0L);
    for (HashForm form : HashForm.values()) {
      if (ledger.isEmpty()) {
        ledger = begin(target, form, limit);
      }
    }
    if (ledger.isEmpty()) {
      throw hopeless("Not even the first block can be read");
    }
    for (long height = origin.height() + 1; append(ledger, height, limit); height++) {
      progress.reached(height + 1 - origin.height(), blocks - origin.height());
    }
    keepSnapshots(target, ledger.latest());
    return ledger.latest().version();
  }

  /** The settings may be lost, so block 0 shows by its roots which form the chain has. */
  private Ledger begin(Database target, HashForm form, long limit) {
    Ledger ledger = new Ledger(target, version -> Underlay.NONE);
    AtomicBoolean fits = new AtomicBoolean();
    ledger.replace(
        Settings.clock(remains),
        new Shape(form, origin),
        () -> fits.set(append(ledger, origin.height(), limit)));
    if (!fits.get()) {
      ledger.replace(ClockSetting.WALL, Shape.PLAIN, () -> {});
    }
    return new Ledger(target, version -> Underlay.NONE);
  }

  private boolean append(Ledger ledger, long height, long limit) {
    Optional<BlockHeader> stored =
        remains
            .get(LedgerSchema.BLOCKS, height)
            .map(Block::header)
            .filter(header -> header.lastVersion() <= limit);
    if (stored.isEmpty()) {
      return false;
    }
    BlockHeader header = stored.get();
    List<ExecutedTransaction> transactions =
        remains
            .values(
                Range.between(
                    LedgerSchema.TRANSACTIONS, header.firstVersion(), header.lastVersion()),
                Integer.MAX_VALUE)
            .stream()
            .map(each -> new ExecutedTransaction(each.transaction(), each.output()))
            .toList();
    if (transactions.size() != header.lastVersion() - header.firstVersion() + 1) {
      return false;
    }
    boolean fits =
        ledger
            .append(header.id(), header.timestampMicros(), transactions, validator)
            .block()
            .header()
            .equals(header);
    if (!fits && height > origin.height()) {
      ledger.rollBackTo(ledger.latest().block(height - 1).orElseThrow(), ledger.clock());
    }
    return fits;
  }

  private void keepSnapshots(Database target, LedgerView ledger) {
    Batch batch = new Batch();
    remains
        .get(LedgerSchema.SETTINGS, Ledger.SNAPSHOTS_TAKEN)
        .ifPresent(count -> batch.put(LedgerSchema.SETTINGS, Ledger.SNAPSHOTS_TAKEN, count));
    remains.scan(
        Range.between(LedgerSchema.SNAPSHOTS, 0L, Long.MAX_VALUE),
        (id, snapshot) -> {
          if (ledger
              .block(snapshot.head().height())
              .map(Block::header)
              .equals(Optional.of(snapshot.head()))) {
            batch.put(LedgerSchema.SNAPSHOTS, id, snapshot);
          }
          return true;
        });
    target.write(batch);
  }

  private static ChainProperties manifest(Path folder) {
    for (Path place : List.of(folder, folder.resolve(DataFolder.DATABASES))) {
      try {
        ChainProperties read = ChainProperties.read(place.resolve(DataFolder.MANIFEST));
        if (read.format() <= DataFolder.FORMAT) {
          return read;
        }
      } catch (IOException | IllegalArgumentException unreadable) {
        // The other copy may do.
      }
    }
    throw hopeless(
        folder.resolve(DataFolder.MANIFEST)
            + " cannot be read by this Treadmill, and has no good copy");
  }

  /** Moves the damaged files into a data folder of their own, and returns that. */
  private static Path swap(Path folder, Path rebuilt) throws IOException {
    Path copy =
        Stream.iterate(1, n -> n + 1)
            .map(n -> folder.resolve("chain.damaged-" + n))
            .filter(Files::notExists)
            .findFirst()
            .orElseThrow();
    Files.createDirectory(copy);
    if (Files.exists(folder.resolve(DataFolder.MANIFEST))) {
      Files.copy(folder.resolve(DataFolder.MANIFEST), copy.resolve(DataFolder.MANIFEST));
    }
    Files.move(folder.resolve(DataFolder.DATABASES), copy.resolve(DataFolder.DATABASES));
    Files.move(rebuilt, folder.resolve(DataFolder.DATABASES));
    Files.copy(
        folder.resolve(DataFolder.DATABASES).resolve(DataFolder.MANIFEST),
        folder.resolve(DataFolder.MANIFEST),
        StandardCopyOption.REPLACE_EXISTING);
    return copy;
  }

  private static StorageException hopeless(String cause) {
    return new StorageException(
        cause
            + ". Nothing was changed. Restore the folder from a backup, or begin again with --force-restart.");
  }
}
