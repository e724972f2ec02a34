package dev.treadmill.storage.kv;

import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.rocksdb.WriteBatch;

/**
 * Changes that reach the database together or not at all. Of two changes to a key, the later wins.
 *
 * <p>They are kept as the records of RocksDB's log, whose lengths are BCS's too, so that all cross
 * into native code in one call. A column's stay together, because an insertion is cheapest near the
 * one before it.
 */
public final class Batch {
  private static final int LARGE = 20_000;
  private static final int DELETE = 0;
  private static final int PUT = 1;

  private final List<BcsWriter> recordsByColumn = new ArrayList<>();
  private int count;

  public static Batch read(BcsReader in) {
    Batch batch = new Batch();
    batch.count = in.uleb128();
    batch.recordsByColumn.addAll(in.list(column -> new BcsWriter().fixed(column.byteArray())));
    return batch;
  }

  public void write(BcsWriter out) {
    out.uleb128(count).list(recordsByColumn, (records, to) -> to.bytes(records.toArray()));
  }

  public <K, V> void put(Column<K, V> column, K key, V value) {
    begin(PUT, column.id()).nested(key, column::writeKey).nested(value, column.values().writer());
  }

  public <K> void delete(Column<K, ?> column, K key) {
    begin(DELETE, column.id()).nested(key, column::writeKey);
  }

  /** Whether it has so many changes that work which can be split should end here. */
  public boolean isLarge() {
    return count >= LARGE;
  }

  void putRaw(byte[] key, byte[] value) {
    begin(PUT, key[0] & 0xff).bytes(key).bytes(value);
  }

  /** The caller closes it. */
  WriteBatch toNative() {
    int size = Long.BYTES + Integer.BYTES;
    for (BcsWriter records : recordsByColumn) {
      size += records.size();
    }
    // The header has room for a sequence number, which RocksDB fills in.
    ByteBuffer all = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    all.putLong(0).putInt(count);
    for (BcsWriter records : recordsByColumn) {
      records.copyTo(all);
    }
    return new WriteBatch(all.array());
  }

  private BcsWriter begin(int kind, int column) {
    while (recordsByColumn.size() <= column) {
      recordsByColumn.add(new BcsWriter());
    }
    count++;
    return recordsByColumn.get(column).u8(kind);
  }
}
