package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.consensus.Replay;
import dev.treadmill.fork.ForkSpec;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.BlockProgress;
import dev.treadmill.node.ForkedNetwork;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Dump;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.TemporaryFolder;
import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.state.Underlay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description =
        "Read every file of a stopped node's chain, replay it, and check every root and block signature.")
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      defaultValue = ".treadmill",
      description = "Default: ${DEFAULT-VALUE}")
  Path path;

  @Mixin Output output;

  @Override
  public Integer call() throws IOException {
    if (!Files.isDirectory(path)) {
      throw noChain();
    }
    try (DataFolder folder = DataFolder.lock(path)) {
      if (folder.genesis().isEmpty()) {
        throw noChain();
      }
      Replay.Summary summary = replay(folder);
      output.print(
          Json.object()
              .put("blocks", summary.blocks())
              .put("transactions", summary.transactions())
              .put("unsigned", summary.unsigned()),
          List.of(
              "All %d blocks and %d transactions are in order."
                      .formatted(summary.blocks(), summary.transactions())
                  + (summary.unsigned() == 0
                      ? ""
                      : " "
                          + summary.unsigned()
                          + " have no valid signature, as happens with impersonation.")));
      return 0;
    } catch (StorageException | Replay.Mismatch e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
  }

  private Replay.Summary replay(DataFolder folder) throws IOException {
    Shell shell = Shell.of(command);
    Optional<ForkSpec> fork = folder.genesis().flatMap(GenesisConfig::forkOf);
    try (ForkedNetwork forked =
            fork.map(
                    spec ->
                        new ForkedNetwork(
                            spec,
                            shell.variable(ForkedNetwork.KEY_VARIABLE),
                            Optional.of(folder),
                            shell::note))
                .orElse(null);
        Ledger stored = folder.openLedger(false, true, statesOf(forked), shell::note);
        TemporaryFolder temporary = TemporaryFolder.create();
        Ledger scratch = new Ledger(Database.open(temporary.path(), false), statesOf(forked))) {
      if (stored.isEmpty()) {
        throw noChain();
      }
      Dump.Progress progress = BlockProgress.of("Replayed", Shell.of(command)::note);
      long first = stored.latest().shape().origin().height();
      long blocks = stored.latest().head().height() + 1 - first;
      return Replay.run(
          stored.latest(), scratch, block -> progress.reached(block.height() + 1 - first, blocks));
    }
  }

  private static LongFunction<Underlay> statesOf(@Nullable ForkedNetwork forked) {
    return forked == null ? version -> Underlay.NONE : forked.network();
  }

  private CommandException noChain() {
    return new CommandException(
        "There is no chain in " + path + ". Name its folder with --data-dir.");
  }
}
