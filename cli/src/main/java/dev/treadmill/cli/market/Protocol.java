package dev.treadmill.cli.market;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the protocol fee of a new pool. */
final class Protocol {
  @Option(names = "--protocol-fee-bps", paramLabel = "BPS", description = "Default: 0.")
  long feeBps;

  @Option(
      names = "--protocol",
      paramLabel = "ACCOUNT",
      description = "Who earns the protocol fee. Default: the sender.")
  @Nullable String account;
}
