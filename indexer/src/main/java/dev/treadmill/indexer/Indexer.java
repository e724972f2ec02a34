package dev.treadmill.indexer;

import dev.treadmill.consensus.ChainFeed;
import dev.treadmill.indexer.keys.Index;
import dev.treadmill.indexer.keys.IndexReader;
import dev.treadmill.indexer.view.IndexView;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StaleViewException;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.ledger.BlockHeader;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows a chain, a moment behind and on a thread of its own. It stores no rows: only the keys
 * that lead from an owner, a table or a public key to what the ledger holds. The tables make rows
 * from the ledger when they are asked for.
 */
public final class Indexer implements AutoCloseable {
  /** The name of the indexer's database in the data folder. */
  public static final String DATABASE = "indexer";

  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** Long enough for a batch to gather, short enough that a query finds little left to do. */
  private static final long PAUSE_MILLIS = 500;

  /** A busy chain is followed more closely, while its transactions are still in memory. */
  private static final int FULL_BATCH = LedgerView.RECENT_VERSIONS / 2;

  /** How often a long catching up, such as that of a new index, says where it is. */
  private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final ChainFeed chain;
  private final Supplier<Database> database;
  private final Semaphore changes = new Semaphore(0);
  private final Semaphore fullBatches = new Semaphore(0);
  private final Thread follower = new Thread(this::follow, "treadmill-indexer");
  private volatile @Nullable Index index;
  private volatile boolean closed;

  private Indexer(ChainFeed chain, Supplier<Database> database) {
    this.chain = chain;
    this.database = database;
  }

  /** The database is opened on first need, and closed with the indexer. */
  public static Indexer start(ChainFeed chain, Supplier<Database> database) {
    Indexer indexer = new Indexer(chain, database);
    chain.onCommit(indexer::announce);
    indexer.follower.setDaemon(true);
    indexer.follower.start();
    return indexer;
  }

  /** Catches up, and returns a view for one request that shows all that is committed. */
  public IndexView view() {
    return new IndexView(catchUp(), chain.id());
  }

  /** The last version that is indexed, once the index has been opened and has any. */
  public Optional<Long> progress() {
    return Optional.ofNullable(index).map(Index::lastVersion).filter(version -> version >= 0);
  }

  @Override
  public void close() {
    closed = true;
    follower.interrupt();
    synchronized (this) {
      Optional.ofNullable(index).ifPresent(Index::close);
    }
  }

  private synchronized IndexReader catchUp() {
    LedgerView ledger = chain.latest();
    Index open = opened();
    open.undoWhatIsNotIn(ledger);
    long nextReport = System.nanoTime() + REPORT_NANOS;
    while (open.lastVersion() < ledger.version()) {
      requireOpen();
      open.advance(ledger);
      if (System.nanoTime() - nextReport > 0) {
        LOG.info("The indexer is at version {} of {}.", open.lastVersion(), ledger.version());
        nextReport = System.nanoTime() + REPORT_NANOS;
      }
    }
    ledger.release();
    open.pruneTo(ledger.horizon().version());
    return open.reader(ledger);
  }

  private Index opened() {
    requireOpen();
    Index open = index;
    if (open == null) {
      open = new Index(database.get());
      index = open;
    }
    return open;
  }

  private void requireOpen() {
    if (closed) {
      throw new StorageException("The node is shutting down.");
    }
  }

  private void announce(CommittedBlock block) {
    BlockHeader header = block.block().header();
    changes.release();
    if ((header.lastVersion() + 1) / FULL_BATCH > header.firstVersion() / FULL_BATCH) {
      fullBatches.release();
    }
  }

  private void follow() {
    String lastFailure = "";
    while (awaitChanges()) {
      try {
        catchUp();
      } catch (StaleViewException reverted) {
        changes.release();
      } catch (RuntimeException failure) {
        if (!closed && !failure.toString().equals(lastFailure)) {
          LOG.error("The indexer is held up, and tries again after each block.", failure);
        }
        lastFailure = failure.toString();
      }
    }
  }

  private boolean awaitChanges() {
    try {
      changes.acquire();
      if (fullBatches.tryAcquire(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
        fullBatches.drainPermits();
      }
      changes.drainPermits();
      return !closed;
    } catch (InterruptedException closing) {
      return false;
    }
  }
}
