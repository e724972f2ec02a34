package dev.treadmill.types;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers some results of a pure function, for any thread and without a lock. Each key has one
 * slot, which the next key with the same slot takes over.
 */
public final class Memo<K, V> {
  /** Its fields are final, so a thread that sees an entry sees all of it. */
  private record Entry<K, V>(K key, V value) {}

  private final @Nullable Entry<K, V>[] slots;

  /** {@code capacity} is a power of two. */
  @SuppressWarnings("unchecked") // Java cannot make an array of a generic type.
  public Memo(int capacity) {
    this.slots = (Entry<K, V>[]) new Entry<?, ?>[capacity];
  }

  public V get(K key, Function<K, V> function) {
    V value = find(key);
    if (value == null) {
      value = function.apply(key);
      keep(key, value);
    }
    return value;
  }

  public @Nullable V find(K key) {
    Entry<K, V> entry = slots[slotOf(key)];
    return entry != null && entry.key().equals(key) ? entry.value() : null;
  }

  public void keep(K key, V value) {
    slots[slotOf(key)] = new Entry<>(key, value);
  }

  private int slotOf(K key) {
    int hash = key.hashCode();
    return (hash ^ hash >>> 16) & (slots.length - 1);
  }
}
