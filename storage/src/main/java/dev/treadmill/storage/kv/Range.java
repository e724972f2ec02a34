package dev.treadmill.storage.kv;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.util.Arrays;

/** The keys of a column from one to another, both included. */
public final class Range<K, V> {
  final Column<K, V> column;
  final byte[] first;

  /** The least key beyond the range. */
  final byte[] end;

  private Range(Column<K, V> column, byte[] first, byte[] end) {
    this.column = column;
    this.first = first;
    this.end = end;
  }

  public static <K, V> Range<K, V> between(Column<K, V> column, K first, K last) {
    byte[] lastKey = column.encodeKey(last);
    return new Range<>(column, column.encodeKey(first), Arrays.copyOf(lastKey, lastKey.length + 1));
  }

  /** The entries of one owner whose numbers lie from {@code first} to {@code last}. */
  public static <T, V> Range<Numbered<T>, V> of(
      Column<Numbered<T>, V> column, T owner, long first, long last) {
    return between(column, new Numbered<>(owner, first), new Numbered<>(owner, last));
  }

  /** The keys whose encoding starts with {@code prefix}. */
  public static <K, V> Range<K, V> prefixed(Column<K, V> column, Bytes prefix) {
    byte[] first = new BcsWriter().u8(column.id()).fixed(prefix.unwrap()).toArray();
    int length = first.length;
    while (first[length - 1] == (byte) 0xff) {
      length--;
    }
    byte[] end = Arrays.copyOf(first, length);
    end[length - 1]++;
    return new Range<>(column, first, end);
  }

  /** What is left of this range from {@code key} on. */
  public Range<K, V> from(K key) {
    byte[] start = column.encodeKey(key);
    return Arrays.compareUnsigned(start, first) > 0 ? new Range<>(column, start, end) : this;
  }
}
