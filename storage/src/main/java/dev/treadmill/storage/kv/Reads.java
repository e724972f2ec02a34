package dev.treadmill.storage.kv;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Reading from typed columns. */
public interface Reads {
  <K, V> Optional<V> get(Column<K, V> column, K key);

  /** Shows {@code visitor} the entries in ascending order, for as long as it returns true. */
  <K, V> void scan(Range<K, V> range, BiPredicate<K, V> visitor);

  /** As {@link #scan}, in descending order. */
  <K, V> void scanBackwards(Range<K, V> range, BiPredicate<K, V> visitor);

  /** The first {@code limit} values of the range. */
  default <V> List<V> values(Range<?, V> range, int limit) {
    List<V> values = new ArrayList<>();
    if (limit > 0) {
      scan(range, (key, value) -> values.add(value) && values.size() < limit);
    }
    return values;
  }

  default <K, V> Optional<Map.Entry<K, V>> first(Range<K, V> range) {
    List<Map.Entry<K, V>> found = new ArrayList<>(1);
    scan(range, (key, value) -> !found.add(Map.entry(key, value)));
    return found.stream().findFirst();
  }

  default <K, V> Optional<Map.Entry<K, V>> last(Range<K, V> range) {
    List<Map.Entry<K, V>> found = new ArrayList<>(1);
    scanBackwards(range, (key, value) -> !found.add(Map.entry(key, value)));
    return found.stream().findFirst();
  }
}
