package dev.treadmill.cli.move;

import static java.util.stream.Collectors.joining;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Terminal;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.packages.PackageFolder;
import dev.treadmill.testing.coverage.Coverage;
import dev.treadmill.testing.coverage.CoverageText;
import dev.treadmill.testing.coverage.FileCoverage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The commands that show what {@code move test --coverage} saved. */
@Command(
    name = "coverage",
    description = "Show what the last `move test --coverage` covered.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {CoverageCommand.Summary.class, CoverageCommand.Source.class})
final class CoverageCommand {
  static Path folderOf(PackageOptions source, String packageName) {
    return source.buildFolder().resolve(packageName).resolve("coverage");
  }

  private static Coverage load(PackageOptions source, Console console) {
    Path folder = folderOf(source, console.compiling(() -> MoveCompiler.nameOf(source.folder())));
    try {
      Coverage coverage =
          Coverage.load(folder)
              .orElseThrow(
                  () ->
                      new CommandException(
                          "There is no coverage in "
                              + folder
                              + ". Run `move test --coverage` first."));
      for (FileCoverage file : coverage.files()) {
        Path now = source.folder().resolve(file.path());
        if (!Files.exists(now) || !PackageFolder.readText(now).equals(file.text())) {
          console.note("warning: " + file.path() + " has changed since its coverage was measured");
        }
      }
      return coverage;
    } catch (IOException e) {
      throw new CommandException("Cannot read the coverage in " + folder + ": " + e.getMessage());
    }
  }

  @Command(name = "summary", description = "Show the share of each module's instructions that ran.")
  static final class Summary implements Runnable {
    @Option(names = "--summarize-functions", description = "Show each function too.")
    boolean byFunction;

    @Option(names = "--csv", description = "Show each function, as CSV.")
    boolean csv;

    @Option(
        names = {"--filter", "-f"},
        paramLabel = "TEXT",
        description = "Show only the modules whose names contain this.")
    String filter = "";

    @Mixin CoverageFloor floor;
    @Mixin PackageOptions source;
    @Mixin Console console;

    @Override
    public void run() {
      Coverage coverage = load(source, console);
      List<Coverage.Unit> modules = coverage.modulesNamed(filter);
      (csv ? CoverageText.csv(modules) : CoverageText.summary(modules, byFunction))
          .forEach(console::print);
      Optional<String> shortfall = floor.shortfall(coverage);
      if (shortfall.isPresent()) {
        throw new CommandException(shortfall.get());
      }
      console.succeed();
    }
  }

  @Command(name = "source", description = "Show a module's source, and which lines did not run.")
  static final class Source implements Runnable {
    private static final String LEGEND =
        """
        Code coverage per line of code:
          + indicates the line is not executable or is fully covered during execution
          - indicates the line is executable but NOT fully covered during execution
        Source code follows:""";

    enum Color {
      NONE,
      DEFAULT,
      ALWAYS
    }

    enum Tag {
      NONE,
      EXPLICIT,
      ON
    }

    @Option(names = "--module", required = true, paramLabel = "NAME", description = "The module.")
    String module = "";

    @Option(
        names = "--color",
        paramLabel = "WHEN",
        description = "none, always, or default: on a terminal.")
    Color color = Color.DEFAULT;

    @Option(
        names = "--tag",
        paramLabel = "HOW",
        description = "explicit, the default, puts + or - before each line; none does not.")
    Tag tag = Tag.EXPLICIT;

    @Mixin PackageOptions source;
    @Mixin Console console;

    @Override
    public void run() {
      if (color == Color.DEFAULT) {
        console.shell().requireOwnProcess(); // Only that can tell whether it writes to a terminal.
      }
      FileCoverage file = fileOf(load(source, console));
      boolean colored =
          color == Color.DEFAULT ? CommandLine.Help.Ansi.AUTO.enabled() : color == Color.ALWAYS;
      if (tag != Tag.NONE) {
        console.print(LEGEND);
      }
      CoverageText.annotate(
          file,
          (text, covered) -> {
            String line = (tag == Tag.NONE ? "" : covered ? "+ " : "- ") + text;
            if (colored) {
              console
                  .shell()
                  .out()
                  .println(
                      (covered ? "\033[32m" : "\033[1;31m")
                          + Terminal.escape(line.replace("\t", "    "))
                          + "\033[0m");
            } else {
              console.print(line);
            }
          });
      console.succeed();
    }

    private FileCoverage fileOf(Coverage coverage) {
      return coverage.files().stream()
          .filter(
              file ->
                  file.functions().stream()
                      .anyMatch(function -> function.name().startsWith(module + "::")))
          .findFirst()
          .orElseThrow(
              () ->
                  new CommandException(
                      "There is no module '"
                          + module
                          + "' with code to cover. There are: "
                          + coverage.modules().stream()
                              .map(unit -> unit.id().name())
                              .collect(joining(", "))
                          + "."));
    }
  }
}
