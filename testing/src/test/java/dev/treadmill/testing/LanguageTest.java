package dev.treadmill.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.BuiltinPackages;
import dev.treadmill.move.compiler.MoveCompiler;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What compiled Move does when it runs, as the packages in {@code src/test/move} assert it. */
class LanguageTest {
  static final BuildOptions OPTIONS =
      BuildOptions.DEFAULTS
          .withMode(BuildOptions.Mode.TEST)
          .withBuiltins(BuiltinPackages.in(Path.of("../genesis/move")));

  @TestFactory
  Stream<DynamicTest> aptosMove() {
    return testsOf("aptos");
  }

  @TestFactory
  Stream<DynamicTest> edition2024() {
    return testsOf("edition-2024");
  }

  private static Stream<DynamicTest> testsOf(String folder) {
    TestRunner runner =
        new TestRunner(
            MoveCompiler.build(Path.of("src/test/move", folder), OPTIONS),
            TestRunner.DEFAULT_GAS_LIMIT);
    assertThat(runner.tests("")).isNotEmpty();
    return runner.tests("").stream()
        .map(
            test ->
                DynamicTest.dynamicTest(
                    TestRunner.nameOf(test),
                    () -> assertThat(runner.run(test).explanation()).isEmpty()));
  }
}
