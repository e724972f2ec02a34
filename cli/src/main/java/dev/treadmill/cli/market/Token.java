package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Denomination;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fungible asset on the chain, with the way that its amounts are written. */
record Token(Address address, Denomination denomination) {
  private static final MathContext PRICE_DIGITS = new MathContext(6);

  /** Reads the user's amount of whole tokens as base units. */
  long amount(String text) {
    return Catalog.checked(() -> denomination.parse(text));
  }

  String symbol() {
    return denomination.symbol();
  }

  String format(BigInteger units) {
    return denomination.format(units);
  }

  String format(JsonNode units) {
    return format(new BigInteger(units.asText()));
  }

  /** The price at which {@code units} of this are worth {@code otherUnits}: "1 APT = 10 USD". */
  String price(BigInteger units, Token other, BigInteger otherUnits) {
    BigDecimal price =
        other.denomination.tokens(otherUnits).divide(denomination.tokens(units), PRICE_DIGITS);
    return "1 %s = %s %s"
        .formatted(symbol(), price.stripTrailingZeros().toPlainString(), other.symbol());
  }

  void write(BcsWriter out) {
    address.write(out);
  }
}
