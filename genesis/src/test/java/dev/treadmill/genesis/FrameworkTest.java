package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.testing.TestResult;
import dev.treadmill.move.testing.TestRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;

/** Runs the Move unit tests of every package in {@code genesis/move}. */
class FrameworkTest {
  @TestFactory
  List<DynamicContainer> everyPackageBuildsWithoutWarningsAndPassesItsTests() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("move"))) {
      return folders
          .filter(folder -> Files.exists(folder.resolve("Move.toml")))
          .sorted()
          .map(FrameworkTest::testsOf)
          .toList();
    }
  }

  private static DynamicContainer testsOf(Path folder) {
    CompiledPackage built =
        MoveCompiler.build(folder, BuildOptions.DEFAULTS.withMode(BuildOptions.Mode.TEST));
    assertThat(built.warnings()).extracting(Diagnostic::render).isEmpty();
    assertThat(built.tests()).as("the tests of " + built.name()).isNotEmpty();
    TestRunner runner = new TestRunner(built, TestRunner.DEFAULT_GAS_LIMIT);
    return dynamicContainer(
        built.name(),
        runner.tests("").stream()
            .map(
                test ->
                    dynamicTest(
                        test.function().toString(),
                        () -> {
                          TestResult result = runner.run(test);
                          assertThat(result.passed()).as(result.explanation()).isTrue();
                        })));
  }
}
