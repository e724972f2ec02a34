package dev.treadmill.storage.kv;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.Env;
import org.rocksdb.FlushOptions;
import org.rocksdb.IndexType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.RocksMemEnv;
import org.rocksdb.RocksObject;
import org.rocksdb.Slice;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import org.slf4j.LoggerFactory;

/**
 * RocksDB behind typed columns. It owns the native handles, and refuses use once they are freed,
 * where RocksDB itself would crash the process. Any thread may use it.
 */
public final class Database implements Reads, AutoCloseable {
  private static final long MIB = 1 << 20;

  private final Deque<RocksObject> handles = new ArrayDeque<>();
  private final StampedLock closing = new StampedLock();
  private final String description;
  private final WriteOptions writeOptions;
  private final RocksDB rocks;
  private final boolean fsync;
  private final @Nullable RandomAccessFile markFile;
  private Watermark mark = new Watermark(0, 0, 0);
  private boolean closed;

  /**
   * A write is with the operating system when it returns, so it outlives the process. A folder that
   * may be damaged must pass an {@link Inspection} first.
   *
   * @param fsync whether it must also be on the disk, and outlive a power cut
   */
  public static Database open(Path folder, boolean fsync) {
    return new Database(folder.toString(), false, fsync);
  }

  public static Database inMemory() {
    return new Database("/memory", true, false);
  }

  private Database(String path, boolean inMemory, boolean fsync) {
    NativeLibrary.load();
    this.fsync = fsync;
    description = inMemory ? "memory" : path;
    writeOptions = own(new WriteOptions()).setSync(fsync);
    Env env = inMemory ? own(new RocksMemEnv(Env.getDefault())) : Env.getDefault();
    try {
      rocks = own(RocksDB.open(options().setEnv(env), path));
    } catch (RocksDBException e) {
      freeHandles();
      throw failure("open", e);
    }
    try {
      markFile = inMemory ? null : new RandomAccessFile(new File(path, Watermark.FILE), "rw");
      if (markFile != null) {
        // Opening has moved whatever the log held into a table on the disk.
        long sequence = rocks.getLatestSequenceNumber();
        mark(
            new Watermark(
                sequence,
                sequence,
                Watermark.of(Path.of(path)).map(Watermark::position).orElse(0L)));
      }
    } catch (IOException e) {
      freeHandles();
      throw failure("open", e);
    }
  }

  @Override
  public <K, V> Optional<V> get(Column<K, V> column, K key) {
    byte[] encoded = column.encodeKey(key);
    long stamp = enter();
    try {
      return Optional.ofNullable(rocks.get(encoded)).map(column::decodeValue);
    } catch (RocksDBException e) {
      throw failure("read", e);
    } finally {
      closing.unlockRead(stamp);
    }
  }

  @Override
  public <K, V> void scan(Range<K, V> range, BiPredicate<K, V> visitor) {
    iterate(range, true, visitor);
  }

  @Override
  public <K, V> void scanBackwards(Range<K, V> range, BiPredicate<K, V> visitor) {
    iterate(range, false, visitor);
  }

  public synchronized void write(Batch batch) {
    long stamp = enter();
    try (WriteBatch changes = batch.toNative()) {
      rocks.write(writeOptions, changes);
      long written = mark.written() + batch.count();
      mark(
          new Watermark(
              written, fsync ? written : mark.synced(), batch.positionOr(mark.position())));
    } catch (RocksDBException | IOException e) {
      throw failure("write to", e);
    } finally {
      closing.unlockRead(stamp);
    }
  }

  /** Puts all that has been written on the disk. */
  public synchronized void flush() {
    long stamp = enter();
    try {
      flushAndMark();
    } catch (RocksDBException | IOException e) {
      throw failure("flush", e);
    } finally {
      closing.unlockRead(stamp);
    }
  }

  /** A batch that would make an empty database like this one. */
  public Batch copy() {
    Batch batch = new Batch();
    long stamp = enter();
    try (RocksIterator cursor = rocks.newIterator()) {
      for (cursor.seekToFirst(); cursor.isValid(); cursor.next()) {
        batch.putRaw(cursor.key(), cursor.value());
      }
      cursor.status();
      return batch;
    } catch (RocksDBException e) {
      throw failure("read", e);
    } finally {
      closing.unlockRead(stamp);
    }
  }

  /** Waits for the reads and writes that are under way, and leaves nothing in the log. */
  @Override
  public void close() {
    long stamp = closing.writeLock();
    try (RandomAccessFile marks = markFile) {
      if (closed) {
        return;
      }
      closed = true;
      flushAndMark();
      freeHandles();
      if (marks != null) {
        new DatabaseFiles(Path.of(description)).recordAsSound();
      }
    } catch (RocksDBException | IOException e) {
      LoggerFactory.getLogger(Database.class)
          .warn(
              "Cannot flush the database in {} ({}). Its log has all that was written.",
              description,
              e.getMessage());
    } finally {
      freeHandles();
      closing.unlockWrite(stamp);
    }
  }

  private void flushAndMark() throws RocksDBException, IOException {
    if (markFile != null) {
      try (FlushOptions waiting = new FlushOptions()) {
        rocks.flush(waiting.setWaitForFlush(true).setAllowWriteStall(true));
      }
      mark(new Watermark(mark.written(), mark.written(), mark.position()));
    }
  }

  private void mark(Watermark next) throws IOException {
    mark = next;
    if (markFile != null) {
      next.writeTo(markFile);
    }
  }

  private <K, V> void iterate(Range<K, V> range, boolean ascending, BiPredicate<K, V> visitor) {
    if (Arrays.compareUnsigned(range.first, range.end) >= 0) {
      return;
    }
    long stamp = enter();
    try (Slice first = new Slice(range.first);
        Slice end = new Slice(range.end);
        ReadOptions bounds = new ReadOptions();
        RocksIterator cursor =
            rocks.newIterator(bounds.setIterateLowerBound(first).setIterateUpperBound(end))) {
      Runnable start = ascending ? cursor::seekToFirst : cursor::seekToLast;
      Runnable step = ascending ? cursor::next : cursor::prev;
      start.run();
      while (cursor.isValid()
          && visitor.test(
              range.column.decodeKey(cursor.key()), range.column.decodeValue(cursor.value()))) {
        step.run();
      }
      cursor.status();
    } catch (RocksDBException e) {
      throw failure("read", e);
    } finally {
      closing.unlockRead(stamp);
    }
  }

  /** Never queues behind a waiting close, so that a visitor may read too. */
  private long enter() {
    long stamp = closing.tryReadLock();
    if (stamp != 0 && !closed) {
      return stamp;
    }
    if (stamp != 0) {
      closing.unlockRead(stamp);
    }
    throw new StorageException("The database in " + description + " is closed.");
  }

  private Options options() {
    BlockBasedTableConfig tables =
        new BlockBasedTableConfig()
            .setFilterPolicy(own(new BloomFilter(10)))
            .setBlockCache(own(new LRUCache(32 * MIB, 0, false, 0.5)))
            // Indexes and filters count against the cache, so that memory does not grow with the
            // chain. They come in small pieces: a file's whole filter would push out everything
            // else, and be read again for each look-up.
            .setCacheIndexAndFilterBlocks(true)
            .setIndexType(IndexType.kTwoLevelIndexSearch)
            .setPartitionFilters(true);
    return own(new Options(own(new DBOptions()), own(withInsertionHints())))
        .setCreateIfMissing(true)
        .setTableFormatConfig(tables)
        .setCompressionType(CompressionType.LZ4_COMPRESSION)
        // A small write buffer bounds both memory and the log that a restart replays.
        .setWriteBufferSize(16 * MIB)
        // Each merge rewrites the files below, so let more gather first. Filters keep look-ups
        // quick.
        .setLevel0FileNumCompactionTrigger(8)
        .setMaxOpenFiles(512)
        .setAllowConcurrentMemtableWrite(false)
        .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
        .setKeepLogFileNum(2)
        // An idle node writes nothing, statistics included.
        .setStatsDumpPeriodSec(0)
        .setStatsPersistPeriodSec(0);
  }

  /**
   * Keys that begin alike are mostly written one after another: a column's next version, or an
   * item's. So an insertion begins its search where the last with the same first bytes ended.
   */
  private static ColumnFamilyOptions withInsertionHints() {
    Properties options = new Properties();
    options.setProperty("memtable_insert_with_hint_prefix_extractor", "capped:3");
    return Objects.requireNonNull(ColumnFamilyOptions.getColumnFamilyOptionsFromProps(options));
  }

  private <T extends RocksObject> T own(T handle) {
    handles.push(handle);
    return handle;
  }

  private void freeHandles() {
    while (!handles.isEmpty()) {
      handles.pop().close();
    }
  }

  private StorageException failure(String action, Exception cause) {
    return new StorageException(
        "Cannot " + action + " the database in " + description + ": " + cause.getMessage() + ".",
        cause);
  }
}
