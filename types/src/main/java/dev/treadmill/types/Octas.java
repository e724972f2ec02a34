package dev.treadmill.types;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of APT as people write and read them. One APT is 100,000,000 octas. */
public final class Octas {
  public static final long PER_APT = 100_000_000;

  private static final int DECIMALS = 8;
  private static final Pattern AMOUNT =
      Pattern.compile(
          "([0-9][0-9_]{0,39}(?:\\.[0-9]{1,40})?) *(apt|octas?)?", Pattern.CASE_INSENSITIVE);

  private Octas() {}

  /** Reads a number of octas, or of APT if it says so: {@code 150000000} or {@code 1.5apt}. */
  public static long parse(String text) {
    Matcher parts = AMOUNT.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an amount. Write octas, as in 150000000, or APT, as in 1.5apt.");
    }
    boolean inApt = "apt".equalsIgnoreCase(parts.group(2));
    BigDecimal octas =
        new BigDecimal(parts.group(1).replace("_", "")).movePointRight(inApt ? DECIMALS : 0);
    // Without a unit, 1.000 could be one APT or a thousand octas.
    if (inApt ? octas.stripTrailingZeros().scale() > 0 : octas.scale() > 0) {
      throw new IllegalArgumentException(
          inApt
              ? "APT has " + DECIMALS + " decimals, and '" + text + "' has more."
              : "Octas have no decimals. For APT, write " + parts.group(1) + "apt.");
    }
    if (octas.toBigInteger().bitLength() > Long.SIZE) {
      throw new IllegalArgumentException(
          "'" + text + "' is more than the largest balance, " + format(-1) + ".");
    }
    return octas.longValue();
  }

  /** An unsigned number of octas as APT: {@code 1.5 APT}. */
  public static String format(long octas) {
    return new BigDecimal(Long.toUnsignedString(octas))
            .movePointLeft(DECIMALS)
            .stripTrailingZeros()
            .toPlainString()
        + " APT";
  }
}
