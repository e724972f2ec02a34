package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.check.UnitTest;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.testing.TestOptions;
import dev.treadmill.testing.TestResult;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.testing.fuzz.FuzzOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the Move unit tests of every package in {@code genesis/move}. */
class MovePackagesTest {
  private static final double LEAST_PERCENT_OF_LINES = 95;

  @TestFactory
  List<DynamicContainer> packages() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("move"))) {
      return folders
          .filter(folder -> Files.exists(folder.resolve("Move.toml")))
          .sorted()
          .map(MovePackagesTest::testsOf)
          .toList();
    }
  }

  private static DynamicContainer testsOf(Path folder) {
    CompiledPackage compiled =
        MoveCompiler.build(folder, BuildOptions.DEFAULTS.withMode(BuildOptions.Mode.TEST));
    boolean isOurOwn = compiled.modules().get(0).id().address().equals(BuiltInSources.ADDRESS);
    TestRunner runner =
        new TestRunner(
            compiled,
            new TestOptions(
                TestRunner.DEFAULT_GAS_LIMIT,
                TestOptions.EMPTY_CHAIN,
                FuzzOptions.seeded(0),
                /* measuresCoverage= */ isOurOwn,
                /* measuresGas= */ false,
                /* tracesFailures= */ false));
    DynamicTest tidy =
        dynamicTest(
            "has tests and no warnings",
            () -> {
              assertThat(compiled.tests()).isNotEmpty();
              assertThat(compiled.warnings()).map(Diagnostic::render).isEmpty();
            });
    Stream<DynamicTest> tests = runner.tests("").stream().map(test -> asJunit(runner, test));
    DynamicTest covered =
        dynamicTest(
            "those tests cover its lines",
            () ->
                assertThat(runner.coverage().lines().percent())
                    .isGreaterThanOrEqualTo(LEAST_PERCENT_OF_LINES));
    return dynamicContainer(
        compiled.name(),
        Stream.of(
                Stream.of(tidy), tests, isOurOwn ? Stream.of(covered) : Stream.<DynamicTest>empty())
            .flatMap(part -> part));
  }

  private static DynamicTest asJunit(TestRunner runner, UnitTest test) {
    return dynamicTest(
        test.function().toString(),
        () -> {
          TestResult result = runner.run(test);
          assertThat(result.passed()).as("%s%n%s", result.name(), result.explanation()).isTrue();
        });
  }
}
