package dev.treadmill.storage.kv;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.rocksdb.WriteBatch;

/**
 * Changes that reach the database together or not at all. Of two changes to a key, the later wins.
 *
 * <p>They are kept as the records of RocksDB's log, whose lengths are BCS's too, so that all cross
 * into native code in one call.
 */
public final class Batch {
  private static final int LARGE = 20_000;
  private static final int LARGE_BYTES = 16 << 20;
  private static final int DELETE = 0;
  private static final int PUT = 1;

  /** A sequence number, which RocksDB fills in, and then the count. */
  private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

  private final BcsWriter records;
  private int count;
  private long position = -1;

  public Batch() {
    this(1 << 10);
  }

  public Batch(int expectedBytes) {
    records = new BcsWriter(expectedBytes);
  }

  public static Batch read(BcsReader in) {
    Batch batch = new Batch();
    batch.count = in.uleb128();
    batch.records.fixed(in.byteArray());
    return batch;
  }

  public void write(BcsWriter out) {
    out.uleb128(count).bytes(records.toArray());
  }

  public <K, V> void put(Column<K, V> column, K key, V value) {
    int start = begin(PUT, column, key).beginBytes();
    column.values().writer().accept(value, records);
    records.endBytes(start);
  }

  public <K> void delete(Column<K, ?> column, K key) {
    begin(DELETE, column, key);
  }

  /** Whether it has so many changes that work which can be split should end here. */
  public boolean isLarge() {
    return count >= LARGE || records.size() >= LARGE_BYTES;
  }

  /** Notes how far the database's owner has got with this batch, to say what damage has cost. */
  public void reaches(long newPosition) {
    position = newPosition;
  }

  /** The changes to some columns in a record of the write-ahead log. */
  static Batch ofLogRecord(byte[] record, Set<Integer> columns) {
    Batch batch = new Batch();
    BcsReader in = new BcsReader(record).skip(HEADER_BYTES);
    while (in.remaining() > 0) {
      int start = in.position();
      int kind = in.u8();
      byte[] key = in.byteArray();
      if (kind == PUT) {
        in.skip(in.length());
      }
      if (columns.contains((int) key[0])) {
        batch.count++;
        batch.records.fixed(in.since(start));
      }
    }
    return batch;
  }

  int count() {
    return count;
  }

  long positionOr(long unchanged) {
    return position < 0 ? unchanged : position;
  }

  void putRaw(byte[] key, byte[] value) {
    count++;
    records.u8(PUT).bytes(key).bytes(value);
  }

  /** The caller closes it. */
  WriteBatch toNative() {
    ByteBuffer all =
        ByteBuffer.allocate(HEADER_BYTES + records.size()).order(ByteOrder.LITTLE_ENDIAN);
    all.putLong(0).putInt(count).put(records.buffer(), 0, records.size());
    return new WriteBatch(all.array());
  }

  private <K> BcsWriter begin(int kind, Column<K, ?> column, K key) {
    count++;
    int start = records.u8(kind).beginBytes();
    column.writeKey(key, records);
    return records.endBytes(start);
  }
}
