package dev.treadmill.cli;

import dev.treadmill.consensus.MiningMode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as they are typed. */
final class Durations {
  private static final String NUMBER = "[0-9]{1,9}(?:\\.[0-9]{1,9})?";
  private static final Pattern PART = Pattern.compile("(" + NUMBER + ") ?(ms|s|m|h|d|w) ?");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L, "w", 604_800_000L);

  private Durations() {}

  /** Seconds, as Anvil takes them, or numbers with the units ms, s, m, h, d and w. */
  static Duration parse(String text) {
    if (!text.matches(NUMBER + "|(" + PART + "){1,6}")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a length of time. Write seconds, or as in 250ms, 1h30m, 7d or 1w.");
    }
    BigDecimal millis = BigDecimal.ZERO;
    Matcher part = PART.matcher(text.matches(NUMBER) ? text + "s" : text);
    while (part.find()) {
      long unit = Objects.requireNonNull(MILLIS.get(part.group(2)));
      millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
    }
    return Duration.ofMillis(millis.longValue());
  }

  /** {@code instant}, {@code manual}, or the time between blocks. */
  static MiningMode miningMode(String text) {
    return switch (text) {
      case "instant" -> new MiningMode.Instant();
      case "manual" -> new MiningMode.Manual();
      default -> new MiningMode.Interval(parse(text));
    };
  }
}
