package dev.treadmill.cli.client;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.fork.ForkSpec;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.ForkedNetwork;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a network to fork. */
public final class ForkOptions {
  @Option(
      names = "--fork",
      paramLabel = "NETWORK",
      description =
          "Use the state of mainnet, testnet, movement, movement-testnet, or the fullnode at a URL.")
  public @Nullable String network;

  @Option(
      names = "--fork-version",
      paramLabel = "N",
      description = "The network's ledger version. Default: its latest.")
  public @Nullable Long version;

  @Option(
      names = "--fork-api-key",
      paramLabel = "KEY",
      description = "For a hosted fullnode. Default: $$" + ForkedNetwork.KEY_VARIABLE + ".")
  @Nullable String apiKey;

  public Optional<String> apiKey(Shell shell) {
    return Optional.ofNullable(apiKey).or(() -> shell.variable(ForkedNetwork.KEY_VARIABLE));
  }

  /** For a command that reads the network itself, with no node. The caller closes it. */
  public ForkedNetwork connect(Shell shell) {
    ForkSpec spec =
        GenesisConfig.DEFAULT
            .withFork(Optional.ofNullable(network), Optional.ofNullable(version), Optional.empty())
            .fork()
            .orElseThrow(
                () ->
                    new CommandException(CommandException.USAGE, "Name the network with --fork."));
    return new ForkedNetwork(spec, apiKey(shell), Optional.empty(), shell::note);
  }
}
