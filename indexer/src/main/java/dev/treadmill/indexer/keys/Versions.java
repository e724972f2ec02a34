package dev.treadmill.indexer.keys;

import java.util.Comparator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A range of versions with both ends included, and the direction in which to read it. */
public record Versions(long first, long last, boolean descending) {
  public static final Versions ALL = new Versions(0, Long.MAX_VALUE, false);
  public static final Versions NEWEST_FIRST = new Versions(0, Long.MAX_VALUE, true);

  public Versions within(long from, long to) {
    return new Versions(Math.max(first, from), Math.min(last, to), descending);
  }

  public boolean isEmpty() {
    return first > last;
  }

  public Comparator<Long> order() {
    return descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
  }

  /** What is left once {@code version} has been read. */
  public Versions after(long version) {
    return descending ? within(first, version - 1) : within(version + 1, last);
  }

  public Stream<Long> stream() {
    return LongStream.rangeClosed(first, last).mapToObj(v -> descending ? last - (v - first) : v);
  }
}
