package dev.treadmill.storage.kv;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/** Changes that reach the database together or not at all. */
public final class Batch {
  private static final int LARGE = 20_000;

  private record Change(Bytes key, @Nullable Bytes value) {}

  private final List<Change> changes = new ArrayList<>();

  public static Batch read(BcsReader in) {
    Batch batch = new Batch();
    for (int left = in.length(); left > 0; left--) {
      batch.changes.add(new Change(in.bytes(), in.bool() ? in.bytes() : null));
    }
    return batch;
  }

  public void write(BcsWriter out) {
    out.list(
        changes,
        (change, to) ->
            to.bytes(change.key())
                .optional(Optional.ofNullable(change.value()), (value, same) -> same.bytes(value)));
  }

  public <K, V> void put(Column<K, V> column, K key, V value) {
    putRaw(column.encodeKey(key), column.encodeValue(value));
  }

  /** Whether it has so many changes that work which can be split should end here. */
  public boolean isLarge() {
    return changes.size() >= LARGE;
  }

  public <K> void delete(Column<K, ?> column, K key) {
    changes.add(new Change(Bytes.wrap(column.encodeKey(key)), null));
  }

  void putRaw(byte[] key, byte[] value) {
    changes.add(new Change(Bytes.wrap(key), Bytes.wrap(value)));
  }

  void copyTo(WriteBatch batch) throws RocksDBException {
    // In order, each insertion begins where the last ended. The sort is stable, so the last wins.
    changes.sort(Comparator.comparing(Change::key));
    for (Change change : changes) {
      Bytes value = change.value();
      if (value == null) {
        batch.delete(change.key().unwrap());
      } else {
        batch.put(change.key().unwrap(), value.unwrap());
      }
    }
  }
}
