package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.testing.TestReport;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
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

  @Mixin PackageOptions source;
  @Mixin Console console;

  @Override
  public Integer call() {
    if (gasLimit < 1) {
      throw new CommandException(CommandException.USAGE, "--gas-limit must be at least 1.");
    }
    CompiledPackage built =
        source.build(source.options().withMode(BuildOptions.Mode.TEST), console);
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
    return TestReport.run(runner, tests, showGas, console::print).stream()
            .allMatch(TestResult::passed)
        ? 0
        : CommandException.FAILED;
  }
}
