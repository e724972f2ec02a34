package dev.treadmill.types;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets the entry which was used least recently. One thread uses it at a time. */
public final class Lru<K, V> extends LinkedHashMap<K, V> {
  private final int capacity;

  public Lru(int capacity) {
    super(2 * capacity, 0.75f, true);
    this.capacity = capacity;
  }

  @Override
  protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
    return size() > capacity;
  }
}
