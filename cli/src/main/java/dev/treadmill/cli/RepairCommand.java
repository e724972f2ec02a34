package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.consensus.Chain;
import dev.treadmill.node.BlockProgress;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.storage.DataFolder;
import dev.treadmill.storage.Repair;
import dev.treadmill.storage.kv.StorageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "repair",
    description =
        "Build a damaged folder's chain again from what can be read. The damaged files are kept.")
final class RepairCommand implements Runnable {
  @Spec CommandSpec command;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      defaultValue = ".treadmill",
      description = "Default: ${DEFAULT-VALUE}")
  Path path;

  @Mixin Output output;

  @Override
  public void run() {
    if (!Files.isDirectory(path)) {
      throw new CommandException("There is no folder " + path + ". Name it with --data-dir.");
    }
    try (DataFolder folder = DataFolder.lock(path)) {
      Repair.Outcome outcome =
          Chain.repair(folder, BlockProgress.of("Rebuilt", Shell.of(command)::note));
      output.print(
          Json.object()
              .put("ledger_version", Json.u64(outcome.version()))
              .put("former_version", outcome.formerVersion().map(Json::u64).orElse(null))
              .put("copy", outcome.copy().toString()),
          List.of(
              "The chain is whole up to version " + outcome.version() + ". " + loss(outcome),
              "The damaged files are in " + outcome.copy() + ", which you may delete."));
    } catch (StorageException e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
  }

  private static String loss(Repair.Outcome outcome) {
    long next = outcome.version() + 1;
    return outcome
        .formerVersion()
        .map(
            former ->
                former < next
                    ? "Nothing was given up."
                    : "Versions " + next + " to " + former + " were given up.")
        .orElse(
            "Any versions from "
                + next
                + " on were given up; the folder does not say how far the chain went.");
  }
}
