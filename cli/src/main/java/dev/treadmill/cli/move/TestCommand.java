package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.ForkOptions;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.fork.NetworkState;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.node.ForkedNetwork;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.testing.JunitXml;
import dev.treadmill.testing.TestOptions;
import dev.treadmill.testing.TestReport;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.testing.coverage.Coverage;
import dev.treadmill.testing.coverage.CoverageText;
import dev.treadmill.testing.fuzz.FuzzOptions;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "test", description = "Run a package's unit tests. No node is needed.")
final class TestCommand implements Callable<Integer> {
  @Option(
      names = {"--filter", "-f"},
      paramLabel = "TEXT",
      description = "Run only the tests whose address::module::name contains this.")
  String filter = "";

  @Option(
      names = "--gas-limit",
      paramLabel = "UNITS",
      description =
          "The gas at which a test counts as endless. Default: "
              + TestRunner.DEFAULT_GAS_LIMIT
              + ", and "
              + FuzzOptions.GAS_LIMIT
              + " for a fuzzed call.")
  @Nullable Long gasLimit;

  @Option(names = "--coverage", description = "Count the lines, branches and functions that ran.")
  boolean measuresCoverage;

  @Option(names = "--trace", description = "Show the calls of each test that fails.")
  boolean tracesFailures;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the results as JUnit XML too.")
  @Nullable Path junitFile;

  @Option(names = "--watch", description = "Run again whenever the package changes.")
  boolean watches;

  @Option(names = "--dump", hidden = true)
  boolean dump;

  // The Aptos CLI reads this and then never uses it: its tests are bounded by gas alone.
  @Option(
      names = {"--instructions", "-i"},
      hidden = true)
  long instructions;

  @Mixin CoverageFloor floor;
  @Mixin FuzzFlags fuzz;
  @Mixin GasFlags gas;
  @Mixin ForkOptions fork;
  @Mixin PackageOptions source;
  @Mixin Console console;
  @Mixin Output output;

  /** The tests of one build, once they have run. */
  private record Run(CompiledPackage built, TestRunner runner, List<TestResult> results) {}

  @Override
  public Integer call() {
    if (gasLimit != null && gasLimit < 1) {
      throw new CommandException(CommandException.USAGE, "--gas-limit must be at least 1.");
    }
    gas.check();
    measuresCoverage |= floor.isSet();
    if (dump) {
      console.note("warning: --dump has no effect; show a resource with debug::print");
    }
    if (fork.network == null && fork.version == null) {
      return testOn(TestOptions.EMPTY_CHAIN);
    }
    try (ForkedNetwork network = fork.connect(console.shell())) {
      NetworkState state = network.chosenState();
      console.note(
          "Testing on version "
              + state.version()
              + " of "
              + network.network().client().network().label());
      return testOn(state);
    }
  }

  private int testOn(StateView chain) {
    if (!watches) {
      return report(buildAndRun(chain));
    }
    SourceWatcher watcher = new SourceWatcher(source.folder(), "tests");
    do {
      try {
        report(buildAndRun(chain));
      } catch (CommandException e) {
        console.note("error: " + e.getMessage());
      }
      console.note("Watching " + source.folder() + " for changes. Press Ctrl-C to stop.");
    } while (watcher.awaitChange());
    return 0;
  }

  private Run buildAndRun(StateView chain) {
    BuildOptions options = source.options().withMode(BuildOptions.Mode.TEST);
    Run run = run(source.build(options, console), chain);
    if (source.compiler.followsPins() && run.results().stream().anyMatch(TestResult::lacksNative)) {
      CompiledPackage onBuiltIn = source.build(options.withFrameworkOverridden(true), console);
      if (!codeOf(onBuiltIn).equals(codeOf(run.built()))) {
        console.note(
            "warning: the pinned framework calls a native function that Treadmill lacks, so the tests run again on the built-in one");
        return run(onBuiltIn, chain);
      }
    }
    return run;
  }

  private static List<Bytes> codeOf(CompiledPackage built) {
    return built.dependencyModules().stream().map(CompiledPackage.Unit::bytecode).toList();
  }

  private Run run(CompiledPackage built, StateView chain) {
    FuzzOptions fuzzing =
        fuzz.options(
            Objects.requireNonNullElse(gasLimit, FuzzOptions.GAS_LIMIT),
            source.buildFolder().resolve(built.name()).resolve("fuzz"));
    TestRunner runner =
        new TestRunner(
            built,
            new TestOptions(
                Objects.requireNonNullElse(gasLimit, TestRunner.DEFAULT_GAS_LIMIT),
                chain,
                fuzzing,
                measuresCoverage,
                gas.ofFunctions,
                tracesFailures));
    List<UnitTest> tests = runner.tests(filter);
    if (tests.isEmpty() && !built.tests().isEmpty()) {
      console.note(
          "None of the package's "
              + built.tests().size()
              + " tests has '"
              + filter
              + "' in its name.");
    }
    gas.drawFlameGraph(runner, filter, console);
    return new Run(
        built, runner, TestReport.run(runner, tests, gas.ofTests, this::say, console::note));
  }

  /** Returns the exit code. */
  private int report(Run run) {
    List<String> faults = new ArrayList<>();
    ObjectNode json = output.json ? TestJson.of(run.built().name(), run.results()) : Json.object();
    if (junitFile != null) {
      ReportFiles.write(junitFile, JunitXml.of(run.built().name(), run.results()));
    }
    if (gas.ofFunctions) {
      say("\n" + String.join("\n", run.runner().gasReport().table()));
      json.set("gas_report", TestJson.of(run.runner().gasReport()));
    }
    if (measuresCoverage) {
      Coverage coverage = run.runner().coverage();
      show(coverage);
      json.set("coverage", TestJson.of(coverage));
      floor.shortfall(coverage).ifPresent(faults::add);
    }
    gas.applySnapshot(source.folder(), run.results(), filter, console).ifPresent(faults::add);
    faults.forEach(fault -> console.note("error: " + fault));
    if (!run.results().stream().allMatch(TestResult::passed)) {
      faults.add(0, "Move unit tests failed");
    }
    if (output.json) {
      output.print(json.put("success", faults.isEmpty()), List.of());
      console.shell().out().flush();
      return faults.isEmpty() ? 0 : CommandException.FAILED;
    }
    return console.conclude(faults.isEmpty(), faults.isEmpty() ? "" : faults.get(0));
  }

  private void show(Coverage coverage) {
    Path folder = CoverageCommand.folderOf(source, coverage.packageName());
    try {
      coverage.save(folder, source.folder());
    } catch (IOException e) {
      throw new CommandException(
          "Cannot write to "
              + folder
              + " ("
              + e.getClass().getSimpleName()
              + "). Give another place with --output-dir.");
    }
    say("\n" + String.join("\n", CoverageText.table(coverage)));
    if (console.shell().persona().isShim()) {
      CoverageText.summary(coverage.modulesNamed(filter), false).forEach(this::say);
    }
    console.note("Wrote lcov.info and index.html in " + folder);
  }

  /** With {@code --json}, what is for people is progress, and stays off the standard output. */
  private void say(String text) {
    if (output.json) {
      console.note(text);
    } else {
      console.print(text);
    }
  }
}
