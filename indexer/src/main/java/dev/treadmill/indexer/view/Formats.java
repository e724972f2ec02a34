package dev.treadmill.indexer.view;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.TypeTag;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Values as the Aptos indexer writes them. */
public final class Formats {
  private static final LocalDateTime EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);

  /** The end of the year 9999. */
  private static final long LAST_SECOND = 253_402_300_799L;

  private Formats() {}

  public static LocalDateTime time(long micros) {
    return EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  public static LocalDateTime timeInSeconds(long unsigned) {
    return EPOCH.plusSeconds(unsigned < 0 ? LAST_SECOND : Math.min(unsigned, LAST_SECOND));
  }

  /** An address inside a name has no leading zeros, though one in a column of its own has. */
  public static String type(TypeTag type) {
    return type.format(Address::toShortString);
  }

  public static String function(MemberId function) {
    ModuleId module = function.module();
    return module.address().toShortString() + "::" + module.name() + "::" + function.name();
  }

  /** A value as an index knows it, so that 5 and 5.0 are one. */
  public static String key(@Nullable Object value) {
    return value instanceof BigDecimal number
        ? number.stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** A value that cannot be parsed is in no row. */
  public static <T> Optional<T> parse(String text, Function<String, T> parser) {
    try {
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
