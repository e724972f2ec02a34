package dev.treadmill.cli.move;

import static java.util.stream.Collectors.joining;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.testing.TestRunner;
import java.util.List;

/** Picks a test for the tools that look at just one. */
final class TestChoice {
  private static final int MAX_LISTED = 10;

  private TestChoice() {}

  /** The test whose name is, ends in, or alone contains {@code filter}. */
  static UnitTest one(TestRunner runner, String filter, String tool) {
    List<UnitTest> matches = runner.tests(filter);
    List<UnitTest> exact =
        matches.stream()
            .filter(test -> ("::" + TestRunner.nameOf(test)).endsWith("::" + filter))
            .toList();
    List<UnitTest> chosen = exact.isEmpty() ? matches : exact;
    if (chosen.size() != 1) {
      throw new CommandException(
          CommandException.USAGE,
          tool
              + " needs one test, and '"
              + filter
              + "' is in the names of "
              + chosen.size()
              + chosen.stream()
                  .limit(MAX_LISTED)
                  .map(TestRunner::nameOf)
                  .collect(joining(", ", chosen.isEmpty() ? "" : ": ", ".")));
    }
    if (chosen.get(0).fuzzing().isPresent()) {
      throw new CommandException(
          CommandException.USAGE,
          tool + " needs a #[test]. A failing fuzz test prints one that you can paste.");
    }
    return chosen.get(0);
  }
}
