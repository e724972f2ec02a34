package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.genesis.GenesisFile;
import dev.treadmill.rpc.json.Json;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "genesis",
    description = "Work with genesis files.",
    subcommands = GenesisCommand.Init.class)
final class GenesisCommand {
  @Command(name = "init", description = "Write a commented genesis file to edit.")
  static final class Init implements Runnable {
    @Parameters(
        paramLabel = "FILE",
        arity = "0..1",
        defaultValue = "genesis.yaml",
        description = "Default: ${DEFAULT-VALUE}.")
    Path file;

    @Option(names = "--force", description = "Replace the file if it exists.")
    boolean force;

    @Mixin Output output;

    @Override
    public void run() {
      try {
        Files.createDirectories(
            Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
        Files.writeString(
            file,
            GenesisFile.template(),
            force ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
            StandardOpenOption.TRUNCATE_EXISTING);
      } catch (FileAlreadyExistsException e) {
        throw new CommandException(
            e.getFile() + " exists. Name another file, or replace it with --force.");
      } catch (IOException e) {
        throw new CommandException("Cannot write " + file + ": " + e);
      }
      output.print(
          Json.object().put("file", file.toString()),
          List.of("Wrote " + file + ". Use it with: treadmill start --genesis " + file));
    }
  }
}
