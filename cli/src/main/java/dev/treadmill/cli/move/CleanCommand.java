package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.move.compiler.packages.Folders;
import dev.treadmill.rpc.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "clean",
    description =
        "Delete a package's build folder, and if you agree, the dependencies that were fetched.")
final class CleanCommand implements Runnable {
  @Mixin PackageOptions source;
  @Mixin Console console;
  @Mixin Output output;

  @Override
  public void run() {
    if (!Files.exists(source.folder().resolve("Move.toml"))) {
      throw new CommandException(source.folder() + " has no Move.toml, so nothing was deleted.");
    }
    Path build = source.buildFolder();
    delete(build);
    Path fetched = CompilerOptions.downloads(console.shell());
    if (Files.exists(fetched)
        && console.agrees(
            "Also delete the fetched dependencies of all packages, in " + fetched + "?")) {
      delete(fetched);
    }
    output.print(Json.text("succeeded"), List.of("Deleted " + build + "."));
  }

  private static void delete(Path folder) {
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      throw new CommandException("Cannot delete " + folder + ": " + e.getMessage() + ".");
    }
  }
}
