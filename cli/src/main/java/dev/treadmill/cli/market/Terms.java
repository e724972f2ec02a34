package dev.treadmill.cli.market;

import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a user wants to pay and to get, which every market of two tokens reads alike. */
final class Terms {
  @Parameters(index = "0", paramLabel = "AMOUNT", description = TokenCommand.AMOUNT)
  String amount;

  @Parameters(index = "1", paramLabel = "PAY", description = TokenCommand.TOKEN)
  String pay;

  @Parameters(index = "2", paramLabel = "GET", description = TokenCommand.TOKEN)
  String get;

  @Option(names = "--exact-out", description = "AMOUNT is what to get, not what to pay.")
  boolean exactOut;

  /** The amount in base units, of whichever token it is about. */
  long units(Token from, Token to) {
    return (exactOut ? to : from).amount(amount);
  }

  /** The end of the name of a function that trades so. */
  String exactness() {
    return exactOut ? "exact_out" : "exact_in";
  }
}
