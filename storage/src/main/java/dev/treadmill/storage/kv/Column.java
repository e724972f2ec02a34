package dev.treadmill.storage.kv;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;

/**
 * A typed range of the key space. Columns are told apart by their keys' first byte and not by
 * RocksDB's column families, each of which costs several synchronous writes to create and to open.
 *
 * @param id part of the stored format
 */
public record Column<K, V>(int id, Codec<K> keys, Codec<V> values) {
  byte[] encodeKey(K key) {
    BcsWriter out = new BcsWriter();
    writeKey(key, out);
    return out.toArray();
  }

  void writeKey(K key, BcsWriter out) {
    keys.writer().accept(key, out.u8(id));
  }

  K decodeKey(byte[] bytes) {
    BcsReader in = new BcsReader(bytes);
    in.u8();
    return keys.reader().apply(in);
  }

  V decodeValue(byte[] bytes) {
    return BcsReader.decode(bytes, values.reader());
  }
}
