package dev.treadmill.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** How people write amounts of an asset: in whole tokens, of 10^decimals base units each. */
public record Denomination(String symbol, int decimals) {
  public static final Denomination APT = new Denomination("APT", 8);

  /** The framework's limit. */
  private static final int MAX_DECIMALS = 32;

  private static final Pattern AMOUNT =
      Pattern.compile("[0-9][0-9_]{0,49}(\\.[0-9]{0,50})?|\\.[0-9]{1,50}");
  private static final Pattern SYMBOL = Pattern.compile("(?!0[xX])[A-Za-z0-9][A-Za-z0-9._-]{0,31}");

  public Denomination {
    if (decimals < 0 || decimals > MAX_DECIMALS) {
      throw new IllegalArgumentException(
          "An asset has 0 to " + MAX_DECIMALS + " decimals, not " + decimals + ".");
    }
  }

  /** Checks the symbol of a new asset, which must never be mistaken for APT or for an address. */
  public static String newSymbol(String text) {
    if (text.equalsIgnoreCase(APT.symbol)) {
      throw new IllegalArgumentException("APT is the chain's own asset. Choose another symbol.");
    }
    if (!SYMBOL.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "'%s' is not a symbol. Use up to 32 letters, digits, dots, dashes and underscores, starting with a letter or digit and not with 0x."
              .formatted(text));
    }
    return text;
  }

  /** Reads whole tokens, such as {@code 1.5}, as an unsigned number of base units. */
  public long parse(String text) {
    return parse(text, Long.SIZE).longValue();
  }

  /** Reads a supply, which may be more than one account can hold. */
  public BigInteger parseSupply(String text) {
    return parse(text, 2 * Long.SIZE);
  }

  public BigDecimal tokens(BigInteger units) {
    return new BigDecimal(units, decimals).stripTrailingZeros();
  }

  /** Base units as whole tokens, with the symbol: {@code 1.5 APT}. */
  public String format(BigInteger units) {
    return tokens(units).toPlainString() + " " + symbol;
  }

  public String format(long unsignedUnits) {
    return format(new BigInteger(Long.toUnsignedString(unsignedUnits)));
  }

  private BigInteger parse(String typed, int bits) {
    // The amount may name its own unit, as in 1.5apt, unless that could be read as more digits.
    int end = typed.length() - symbol.length();
    boolean named =
        symbol.matches("[A-Za-z].*")
            && end > 0
            && typed.regionMatches(true, end, symbol, 0, symbol.length());
    String text = named ? typed.substring(0, end).strip() : typed;
    if (!AMOUNT.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "'%s' is not an amount of %s. Write a number such as 1500 or 1.5."
              .formatted(text, symbol));
    }
    BigDecimal units = new BigDecimal(text.replace("_", "")).movePointRight(decimals);
    if (units.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException(
          "%s has %d decimals, and '%s' has more.".formatted(symbol, decimals, text));
    }
    BigInteger largest = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    if (units.toBigInteger().compareTo(largest) > 0) {
      throw new IllegalArgumentException(
          "'%s' is more than the largest amount, %s.".formatted(text, format(largest)));
    }
    return units.toBigInteger();
  }
}
