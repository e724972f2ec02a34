package dev.treadmill.types;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;

/** Points in time as people write them, and as the chain counts them: microseconds since 1970. */
public final class Times {
  public static final long MICROS_PER_SECOND = 1_000_000;

  /** The end of the year 9999. */
  public static final long LATEST_MICROS = 253_402_300_799L * MICROS_PER_SECOND;

  private Times() {}

  /** Reads seconds since 1970, or an ISO 8601 time with its zone. */
  public static long parse(String text) {
    Instant time;
    try {
      time =
          text.matches("[0-9]{1,16}")
              ? Instant.ofEpochSecond(Long.parseLong(text))
              : text.matches("[0-9]{4}-[0-9]{2}-[0-9]{2}")
                  ? LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant()
                  : OffsetDateTime.parse(
                          text.replaceFirst(" ?([+-][0-9]{2}):?([0-9]{2})$", "$1:$2")
                              .replace(' ', 'T'))
                      .toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a time. Write a date as in 2030-01-01, a time with its zone as in 2030-01-01T12:00:00Z, or seconds since 1970.",
          e);
    }
    if (time.isBefore(Instant.EPOCH) || time.getEpochSecond() > LATEST_MICROS / MICROS_PER_SECOND) {
      throw new IllegalArgumentException(
          "'" + text + "' is not between the years 1970 and 9999. A number counts seconds.");
    }
    return micros(time);
  }

  public static long micros(Instant time) {
    return time.getEpochSecond() * MICROS_PER_SECOND + time.getNano() / 1000;
  }

  public static Instant instant(long micros) {
    return Instant.ofEpochSecond(micros / MICROS_PER_SECOND, micros % MICROS_PER_SECOND * 1000);
  }

  /** In ISO 8601, to the second. */
  public static String format(long micros) {
    return Instant.ofEpochSecond(micros / MICROS_PER_SECOND).toString();
  }
}
