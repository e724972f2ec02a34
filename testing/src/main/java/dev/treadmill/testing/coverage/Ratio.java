package dev.treadmill.testing.coverage;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;

/** How many of some things were covered. */
public record Ratio(int covered, int total) {
  static final Ratio EMPTY = new Ratio(0, 0);

  static Ratio of(LongStream counts) {
    return counts.mapToObj(count -> new Ratio(count > 0 ? 1 : 0, 1)).reduce(EMPTY, Ratio::plus);
  }

  static <T> Ratio sum(List<T> all, Function<T, Ratio> each) {
    return all.stream().map(each).reduce(EMPTY, Ratio::plus);
  }

  Ratio plus(Ratio other) {
    return new Ratio(covered + other.covered, total + other.total);
  }

  /** Where there is nothing to cover, all of it is covered. */
  public double percent() {
    return total == 0 ? 100 : 100.0 * covered / total;
  }

  /** The percentage with two decimals. */
  public String percentText() {
    return String.format(Locale.ROOT, "%.2f", percent());
  }

  @Override
  public String toString() {
    return total == 0 ? "-" : percentText() + "% (" + covered + "/" + total + ")";
  }
}
