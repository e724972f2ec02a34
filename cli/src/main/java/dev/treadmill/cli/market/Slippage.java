package dev.treadmill.cli.market;

import dev.treadmill.cli.console.CommandException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import picocli.CommandLine.Option;

/** The {@code --slippage} option, which turns a quote into a limit. */
final class Slippage {
  private static final BigInteger MAX_AMOUNT = new BigInteger(Long.toUnsignedString(-1));

  @Option(
      names = "--slippage",
      paramLabel = "PERCENT",
      description = "How much worse than its quote the result may be. Default: 0.5.")
  String percent = "0.5";

  long minimum(BigInteger quoted) {
    return quoted.subtract(margin(quoted)).longValue();
  }

  long maximum(BigInteger quoted) {
    return quoted.add(margin(quoted)).min(MAX_AMOUNT).longValue();
  }

  private BigInteger margin(BigInteger quoted) {
    if (!percent.matches("(100|[0-9]{1,2}(\\.[0-9]{1,9})?|\\.[0-9]{1,9})%?")) {
      throw new CommandException(
          CommandException.USAGE, "'" + percent + "' is not a percentage from 0 to 100.");
    }
    BigDecimal part = new BigDecimal(percent.replace("%", "")).movePointLeft(2);
    return new BigDecimal(quoted).multiply(part).setScale(0, RoundingMode.DOWN).toBigInteger();
  }
}
