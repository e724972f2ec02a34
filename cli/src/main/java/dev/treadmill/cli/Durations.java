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
  private static final Pattern FORM =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,9})?)(ms|s|m|h|d)?");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  private Durations() {}

  /** Seconds, as Anvil takes them, or a number with one of the units ms, s, m, h and d. */
  static Duration parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a length of time. Write seconds, or as in 250ms, 5m, 2h or 7d.");
    }
    long unit = Objects.requireNonNull(MILLIS.get(Objects.requireNonNullElse(parts.group(2), "s")));
    return Duration.ofMillis(
        new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit)).longValue());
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
