package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.Terminal;
import dev.treadmill.cli.profile.Profiles;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.node.Node;
import dev.treadmill.node.NodeConfig;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "start", description = "Run the node until Ctrl-C.", sortOptions = false)
class StartCommand implements Callable<Integer> {
  private static final Path DEFAULT_FOLDER = Path.of(".treadmill");

  @Spec CommandSpec command;
  @Mixin NetworkOptions network;

  @Option(
      names = {"--data-dir", "--test-dir"},
      paramLabel = "FOLDER",
      description = "Where the chain is kept. Default: .treadmill")
  @Nullable Path folder;

  @Option(names = "--ephemeral", description = "Keep the chain in memory only.")
  boolean ephemeral;

  @Option(
      names = {"--force-restart", "-f"},
      description = "Delete the stored chain, and begin a new one.")
  boolean forceRestart;

  @Option(
      names = "--fsync",
      description = "Wait for the disk at each block, so that it outlives a power cut.")
  boolean fsync;

  @Option(
      names = "--prune",
      paramLabel = "VERSIONS",
      arity = "0..1",
      fallbackValue = "100000",
      description = "Delete history beyond this many versions; 100000 if no number is given.")
  @Nullable Long keptVersions;

  @Option(
      names = "--load-state",
      paramLabel = "FILE",
      description = "Begin with the chain in this dump; see `treadmill dev dump-state`.")
  @Nullable Path dump;

  @Option(
      names = {"--block-time", "--mining"},
      paramLabel = "WHEN",
      description =
          "When to make blocks: at an interval such as 2 or 250ms, `manual`, or `instant`, the default.")
  MiningMode mining = new MiningMode.Instant();

  @Mixin GenesisOptions genesis;

  @Option(
      names = {"-q", "--quiet"},
      description = "Do not log transactions.")
  boolean quiet;

  @Mixin Output output;

  @Mixin LocalnetOptions localnet;

  @Override
  public Integer call() throws InterruptedException {
    Shell shell = Shell.of(command);
    localnet.warnings().forEach(shell::note);
    PrintWriter err = command.commandLine().getErr();
    NodeLog log = new NodeLog(output.json ? err : command.commandLine().getOut());
    NodeConfig config =
        new NodeConfig(
            storage(),
            network.toConfig(),
            genesis.toConfig(warning -> err.println("warning: " + Terminal.escape(warning))),
            mining,
            Clock.systemUTC(),
            log::debug,
            genesis.fork.apiKey(shell));
    Node node = Node.start(config, quiet ? block -> {} : log::block, shell::note);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(node, log)));

    if (network.isExposed()) {
      err.println(
          "warning: other machines can reach this node, and anyone who can may mint, read its keys and change its chain.");
    }
    Banner banner = new Banner(node, config);
    output.print(banner.json(), banner.lines());
    if (shell.persona().isShim()) {
      LocalnetOptions.readiness(node.api().node().endpoints()).forEach(shell::note);
    }
    err.println("Setup is complete, you can now use the localnet!");
    if (Boolean.getBoolean("treadmill.warmUp")) {
      var unused = node.warmUp(); // If it fails, the first transactions are only slower.
    }
    log.run();
    return 0;
  }

  private NodeConfig.Storage storage() {
    if (ephemeral && (folder != null || fsync)) {
      throw new CommandException(
          CommandException.USAGE,
          "--ephemeral keeps nothing on disk, so it cannot go with --data-dir or --fsync.");
    }
    if (keptVersions != null && keptVersions < 1) {
      throw new CommandException(CommandException.USAGE, "--prune must keep at least 1 version.");
    }
    if (dump != null && genesis.isGiven()) {
      throw new CommandException(
          CommandException.USAGE,
          "A dump has its own genesis, so --load-state cannot go with genesis options.");
    }
    return new NodeConfig.Storage(
        ephemeral
            ? Optional.empty()
            : Optional.of(Objects.requireNonNullElseGet(folder, this::usualFolder)),
        fsync,
        forceRestart,
        Optional.ofNullable(dump),
        Optional.ofNullable(keptVersions));
  }

  /** Scripts for the Aptos CLI delete the folder in which it keeps its chain, to begin afresh. */
  private Path usualFolder() {
    Shell shell = Shell.of(command);
    return shell.persona().isShim()
        ? Profiles.nearest(shell).file().resolveSibling("testnet")
        : DEFAULT_FOLDER;
  }

  /** A signal is the ordinary way to stop, so the exit code is 0 and not the JVM's 130 or 143. */
  private static void stop(Node node, NodeLog log) {
    node.close();
    log.finish();
    Runtime.getRuntime().halt(0);
  }
}
