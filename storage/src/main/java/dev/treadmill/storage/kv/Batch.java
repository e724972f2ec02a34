package dev.treadmill.storage.kv;

import dev.treadmill.types.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/** Changes that reach the database together or not at all. */
public final class Batch {
  private record Change(Bytes key, @Nullable Bytes value) {}

  private final List<Change> changes = new ArrayList<>();

  public <K, V> void put(Column<K, V> column, K key, V value) {
    changes.add(
        new Change(Bytes.wrap(column.encodeKey(key)), Bytes.wrap(column.encodeValue(value))));
  }

  public <K> void delete(Column<K, ?> column, K key) {
    changes.add(new Change(Bytes.wrap(column.encodeKey(key)), null));
  }

  void copyTo(WriteBatch batch) throws RocksDBException {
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
