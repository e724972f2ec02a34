package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.testing.code.Budget;
import dev.treadmill.testing.gas.FlameGraph;
import dev.treadmill.testing.gas.GasProfiler;
import dev.treadmill.testing.gas.GasSnapshot;
import dev.treadmill.types.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that show where tests use gas, and hold it to a snapshot. */
final class GasFlags {
  private static final String SNAPSHOT = ".gas-snapshot";

  @Option(names = "--gas", description = "Show the gas that each test's computation used.")
  boolean ofTests;

  @Option(
      names = "--gas-report",
      description = "Show the gas of each function that the tests call.")
  boolean ofFunctions;

  @Option(
      names = "--gas-snapshot",
      description = "Write each test's gas to the package's " + SNAPSHOT + ".")
  boolean writesSnapshot;

  @Option(
      names = "--check-gas-snapshot",
      description = "Fail if a test's gas differs from the snapshot.")
  boolean checksSnapshot;

  @Option(
      names = "--gas-tolerance",
      paramLabel = "PERCENT",
      description = "The difference that the check lets pass. Default: 0.")
  double tolerancePercent;

  @Option(
      names = "--flame-graph",
      paramLabel = "FILE.svg",
      description = "Draw the gas of the one test that --filter selects.")
  @Nullable Path flameGraph;

  void check() {
    if (writesSnapshot && checksSnapshot) {
      throw new CommandException(
          CommandException.USAGE, "Give --gas-snapshot or --check-gas-snapshot, not both.");
    }
    if (!(tolerancePercent >= 0)) {
      throw new CommandException(CommandException.USAGE, "--gas-tolerance cannot be negative.");
    }
  }

  void drawFlameGraph(TestRunner runner, String filter, Console console) {
    if (flameGraph != null) {
      UnitTest test = TestChoice.one(runner, filter, "--flame-graph");
      GasProfiler profiler = new GasProfiler(TestRunner.nameOf(test));
      long gas = runner.watch(test, Probes.NONE, profiler).internalGas();
      ReportFiles.write(flameGraph, FlameGraph.of(profiler.finish(gas)));
      console.note("Wrote " + flameGraph);
    }
  }

  /**
   * Writes or checks the snapshot, and says what is amiss. Tests outside the filter are left be.
   */
  Optional<String> applySnapshot(
      Path packageFolder, List<TestResult> results, String filter, Console console) {
    if (!writesSnapshot && !checksSnapshot) {
      return Optional.empty();
    }
    if (!results.stream().allMatch(TestResult::passed)) {
      console.note("The gas snapshot is left aside, since a test failed.");
      return Optional.empty();
    }
    Path file = packageFolder.resolve(SNAPSHOT);
    GasSnapshot now = new GasSnapshot(new TreeMap<>());
    results.stream()
        .filter(result -> result.fuzzing().isEmpty())
        .forEach(result -> now.tests().put(result.name(), Budget.exact(result.internalGas())));
    if (writesSnapshot) {
      boolean keepsOthers = !filter.isEmpty() && Files.exists(file);
      ReportFiles.write(
          file,
          (keepsOthers ? read(file).only(test -> !test.contains(filter)).with(now) : now).text());
      console.note("Wrote " + file);
      return Optional.empty();
    }
    List<String> changes =
        read(file).only(test -> test.contains(filter)).changesTo(now, tolerancePercent);
    changes.forEach(console::note);
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of("Gas differs from " + file + ". If that is meant, run with --gas-snapshot.");
  }

  private static GasSnapshot read(Path file) {
    try {
      return GasSnapshot.parse(TextFiles.decode(Files.readAllBytes(file)));
    } catch (IOException | IllegalArgumentException e) {
      throw new CommandException(
          "Cannot read "
              + file
              + ". "
              + (e instanceof IOException ? "" : e.getMessage() + " ")
              + "Write it with --gas-snapshot.");
    }
  }
}
