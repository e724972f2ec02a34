package dev.treadmill.rpc.metrics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Counts durations by the least bound that they are within. Any thread may add to it. */
final class Histogram {
  private static final double NANOS_PER_SECOND = 1e9;

  private final double[] boundsSeconds;
  private final List<LongAdder> counts;
  private final LongAdder sumNanos = new LongAdder();

  Histogram(double... boundsSeconds) {
    this.boundsSeconds = boundsSeconds.clone();
    this.counts = Stream.generate(LongAdder::new).limit(boundsSeconds.length + 1L).toList();
  }

  void add(long nanos) {
    int bucket = 0;
    while (bucket < boundsSeconds.length && nanos / NANOS_PER_SECOND > boundsSeconds[bucket]) {
      bucket++;
    }
    counts.get(bucket).increment();
    sumNanos.add(nanos);
  }

  /** By each bound as Prometheus writes it, how many durations were no longer. */
  Map<String, Long> cumulative() {
    Map<String, Long> buckets = new LinkedHashMap<>();
    long total = 0;
    for (int i = 0; i < counts.size(); i++) {
      total += counts.get(i).sum();
      buckets.put(i < boundsSeconds.length ? Double.toString(boundsSeconds[i]) : "+Inf", total);
    }
    return buckets;
  }

  double sumSeconds() {
    return sumNanos.sum() / NANOS_PER_SECOND;
  }
}
