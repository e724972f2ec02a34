package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.testing.TestReport;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.types.Bytes;
import java.util.List;
import java.util.concurrent.Callable;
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
      description = "The gas at which a test counts as endless. Default: ${DEFAULT-VALUE}.")
  long gasLimit = TestRunner.DEFAULT_GAS_LIMIT;

  @Option(names = "--gas", description = "Show the gas that each test's computation used.")
  boolean showGas;

  @Option(names = "--dump", hidden = true)
  boolean dump;

  // The Aptos CLI reads this and then never uses it: its tests are bounded by gas alone.
  @Option(
      names = {"--instructions", "-i"},
      hidden = true)
  long instructions;

  @Mixin PackageOptions source;
  @Mixin Console console;

  @Override
  public Integer call() {
    if (gasLimit < 1) {
      throw new CommandException(CommandException.USAGE, "--gas-limit must be at least 1.");
    }
    if (dump) {
      console.note("warning: --dump has no effect; show a resource with debug::print");
    }
    BuildOptions options = source.options().withMode(BuildOptions.Mode.TEST);
    CompiledPackage built = source.build(options, console);
    List<TestResult> results = run(built);
    if (source.compiler.followsPins() && results.stream().anyMatch(TestResult::lacksNative)) {
      CompiledPackage onBuiltIn = source.build(options.withFrameworkOverridden(true), console);
      if (!codeOf(onBuiltIn).equals(codeOf(built))) {
        console.note(
            "warning: the pinned framework calls a native function that Treadmill lacks, so the tests run again on the built-in one");
        results = run(onBuiltIn);
      }
    }
    return console.conclude(
        results.stream().allMatch(TestResult::passed), "Move unit tests failed");
  }

  private static List<Bytes> codeOf(CompiledPackage built) {
    return built.dependencyModules().stream().map(CompiledPackage.Unit::bytecode).toList();
  }

  private List<TestResult> run(CompiledPackage built) {
    TestRunner runner = new TestRunner(built, gasLimit);
    List<UnitTest> tests = runner.tests(filter);
    if (tests.isEmpty() && !built.tests().isEmpty()) {
      console.note(
          "None of the package's "
              + built.tests().size()
              + " tests has '"
              + filter
              + "' in its name.");
    }
    return TestReport.run(runner, tests, showGas, console::print);
  }
}
