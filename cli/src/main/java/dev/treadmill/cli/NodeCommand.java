package dev.treadmill.cli;

import picocli.CommandLine.Command;

@Command(
    name = "node",
    description = "Start the node as the Aptos CLI spells it.",
    subcommands = NodeCommand.RunLocalnet.class)
final class NodeCommand {
  @Command(
      name = "run-localnet",
      aliases = "run-local-testnet",
      description = "The same as `treadmill start`.",
      sortOptions = false)
  static final class RunLocalnet extends StartCommand {}
}
