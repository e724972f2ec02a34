package dev.treadmill.rpc.metrics;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;

/** A page in Prometheus's text format. Names and labels are the node's own, and need no escapes. */
final class Exposition {
  static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";
  private static final String PREFIX = "treadmill_";

  private final StringBuilder text = new StringBuilder();

  void gauge(String name, String help, long value) {
    describe(name, "gauge", help);
    sample(name, value);
  }

  void counter(String name, String help, LongAdder value) {
    describe(name, "counter", help);
    sample(name, value.sum());
  }

  void counter(String name, String help, String label, Map<?, LongAdder> values) {
    describe(name, "counter", help);
    new TreeMap<>(values).forEach((key, value) -> sample(labelled(name, label, key), value.sum()));
  }

  void histogram(String name, String help, Histogram histogram) {
    describe(name, "histogram", help);
    Map<String, Long> buckets = histogram.cumulative();
    buckets.forEach((bound, count) -> sample(labelled(name + "_bucket", "le", bound), count));
    sample(name + "_sum", histogram.sumSeconds());
    sample(name + "_count", Collections.max(buckets.values()));
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void describe(String name, String type, String help) {
    text.append("# HELP " + PREFIX + name + " " + help + "\n");
    text.append("# TYPE " + PREFIX + name + " " + type + "\n");
  }

  private void sample(String series, Number value) {
    text.append(PREFIX + series + " " + value + "\n");
  }

  private static String labelled(String name, String label, Object value) {
    return name + "{" + label + "=\"" + value + "\"}";
  }
}
