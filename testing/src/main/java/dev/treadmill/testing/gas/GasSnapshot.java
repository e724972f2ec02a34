package dev.treadmill.testing.gas;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The gas units of each test, as a text file to commit: a test and its gas on each line. */
public record GasSnapshot(SortedMap<String, BigDecimal> tests) {
  private static final Pattern LINE = Pattern.compile("(\\S+)\\s+([0-9]+(?:\\.[0-9]+)?)");

  /** Throws an {@link IllegalArgumentException} that names the first line that it cannot read. */
  public static GasSnapshot parse(String text) {
    SortedMap<String, BigDecimal> tests = new TreeMap<>();
    int number = 0;
    for (String line : text.lines().map(String::strip).toList()) {
      number++;
      Matcher entry = LINE.matcher(line);
      if (entry.matches()) {
        tests.put(entry.group(1), new BigDecimal(entry.group(2)));
      } else if (!line.isEmpty()) {
        throw new IllegalArgumentException("Line " + number + " is not a test's name and its gas.");
      }
    }
    return new GasSnapshot(tests);
  }

  /** The entries of the tests that are {@code wanted}. */
  public GasSnapshot only(Predicate<String> wanted) {
    SortedMap<String, BigDecimal> kept = new TreeMap<>(tests);
    kept.keySet().removeIf(wanted.negate());
    return new GasSnapshot(kept);
  }

  public GasSnapshot with(GasSnapshot newer) {
    SortedMap<String, BigDecimal> both = new TreeMap<>(tests);
    both.putAll(newer.tests);
    return new GasSnapshot(both);
  }

  /** A line for each test that is new, is gone, or has moved by more than the tolerance. */
  public List<String> changesTo(GasSnapshot now, double tolerancePercent) {
    List<String> changes = new ArrayList<>();
    for (String test : with(now).tests.keySet()) {
      BigDecimal before = tests.get(test);
      BigDecimal after = now.tests.get(test);
      if (before == null || after == null) {
        changes.add(
            test
                + (before == null
                    ? " is not in the snapshot"
                    : " is in the snapshot, but did not run"));
      } else if (after.subtract(before).abs().doubleValue() * 100
          > before.doubleValue() * tolerancePercent) {
        changes.add(
            String.format(
                Locale.ROOT,
                "%s: %s -> %s (%+.2f%%)",
                test,
                before,
                after,
                100 * after.subtract(before).doubleValue() / before.doubleValue()));
      }
    }
    return changes;
  }

  public String text() {
    return tests.entrySet().stream()
        .map(test -> test.getKey() + " " + test.getValue().toPlainString() + "\n")
        .collect(joining());
  }
}
