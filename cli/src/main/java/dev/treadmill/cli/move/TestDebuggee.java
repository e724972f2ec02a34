package dev.treadmill.cli.move;

import dev.treadmill.execution.Observer;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.testing.debug.Debuggee;
import dev.treadmill.testing.debug.Listing;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs one unit test of a package that is in {@code folder}. */
record TestDebuggee(CompiledPackage built, Path folder, TestRunner runner, UnitTest test)
    implements Debuggee {
  @Override
  public List<Listing> listings() {
    return Stream.concat(
            built.modules().stream().map(unit -> Listing.of(unit, Optional.of(folder))),
            built.dependencyModules().stream().map(unit -> Listing.of(unit, Optional.empty())))
        .toList();
  }

  @Override
  public Ending run(Probes probes, Observer observer) {
    TestResult result = runner.watch(test, probes, observer);
    return new Ending(
        result.passed(),
        "[ " + result.verdict() + " ] " + result.name() + "\n" + result.explanation());
  }
}
