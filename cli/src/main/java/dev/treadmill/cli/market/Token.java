package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Denomination;
import dev.treadmill.types.transaction.PlainArguments;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fungible asset on the chain, with the way that its amounts are written. */
record Token(Address address, Denomination denomination) implements PlainArguments.Addressed {
  private static final MathContext PRICE_DIGITS = new MathContext(6);
  private static final BigInteger E18 = BigInteger.TEN.pow(18);

  /** Reads the user's amount of whole tokens as base units. */
  long amount(String text) {
    return Catalog.checked(() -> denomination.parse(text));
  }

  /** Reads a price in whole tokens of this as base units for one base unit of another token. */
  BigDecimal unitPrice(String text, int otherDecimals) {
    if (!text.matches("[0-9]{1,40}(\\.[0-9]{0,40})?|\\.[0-9]{1,40}")) {
      throw new CommandException(
          CommandException.USAGE,
          "'%s' is not a price in %s. Write a number such as 0.01.".formatted(text, symbol()));
    }
    return new BigDecimal(text)
        .movePointRight(denomination.decimals() - otherDecimals)
        .stripTrailingZeros();
  }

  /** A number that has been worked out from the price that the user typed. */
  static BigInteger u128(BigDecimal number, String typed) {
    if (number.stripTrailingZeros().scale() > 0 || number.toBigInteger().bitLength() > 128) {
      throw new CommandException(
          CommandException.USAGE,
          "The price " + typed + " is too large, or has too many decimals.");
    }
    return number.toBigInteger();
  }

  String symbol() {
    return denomination.symbol();
  }

  String format(BigInteger units) {
    return denomination.format(units);
  }

  String format(long unsignedUnits) {
    return denomination.format(unsignedUnits);
  }

  String format(JsonNode units) {
    return format(new BigInteger(units.asText()));
  }

  /** Whole tokens, without the symbol. */
  String bare(BigInteger units) {
    return denomination.tokens(units).toPlainString();
  }

  /** The price at which {@code units} of this are worth {@code otherUnits}: "1 APT = 10 USD". */
  String price(BigInteger units, Token other, BigInteger otherUnits) {
    BigDecimal price =
        other.denomination.tokens(otherUnits).divide(denomination.tokens(units), PRICE_DIGITS);
    return "1 %s = %s %s"
        .formatted(symbol(), price.stripTrailingZeros().toPlainString(), other.symbol());
  }

  /** The same from a view's price: base units of the other for one of this, times 10^18. */
  String price(JsonNode fixedPoint, Token other) {
    return price(E18, other, new BigInteger(fixedPoint.asText()));
  }

  void write(BcsWriter out) {
    address.write(out);
  }
}
