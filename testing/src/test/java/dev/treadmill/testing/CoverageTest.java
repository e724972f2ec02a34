package dev.treadmill.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.testing.coverage.Coverage;
import dev.treadmill.testing.coverage.CoverageText;
import dev.treadmill.testing.coverage.FileCoverage;
import dev.treadmill.testing.fuzz.FuzzOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageTest {
  private static final String SOURCE =
      """
      module 0xb::maths {
          public inline fun clamp(x: u64): u64 {
              if (x > 9) {
                  9
              } else x + 0
          }
          public inline fun unused(): u64 { 1 }
      }
      module 0xb::m {
          public fun share(total: u64, parts: u64): u64 {
              let each = total / parts;
              let capped = 0xb::maths::clamp(each);
              assert!(capped != 7, 1);
              capped
          }
          fun never(): u64 {
              5
          }
          #[test_only] fun helper(): u64 { share(4, 2) }
          #[test] fun small() { helper(); share(3, 1); }
          #[test, expected_failure] fun by_zero() { share(1, 0); }
          #[test] fun inlined_into_a_test() { let x = 1; 0xb::maths::clamp(x); }
      }
      """;

  private static final TestOptions MEASURING =
      new TestOptions(100, TestOptions.EMPTY_CHAIN, FuzzOptions.seeded(0), true, false, false);
  private static final CompiledPackage COMPILED =
      MoveCompiler.compile(SOURCE, LanguageTest.OPTIONS);
  private static final TestRunner RUNNER = new TestRunner(COMPILED, MEASURING);
  private static final List<TestResult> RESULTS =
      RUNNER.tests("").stream().map(RUNNER::run).toList();

  @Test
  void linesCountWhereTheyWereWrittenAndStopAtAFailure(@TempDir Path folder) throws IOException {
    RUNNER.coverage().save(folder, folder);
    assertThat(Files.readAllLines(folder.resolve("lcov.info")))
        .containsSubsequence(
            "FNDA:3,maths::clamp",
            "FNDA:0,maths::unused",
            "FNDA:3,m::share",
            "FNDA:0,m::never",
            "FNF:4",
            "FNH:2")
        .containsSubsequence(
            "BRDA:3,0,0,0", "BRDA:3,0,1,3", "BRDA:13,1,0,2", "BRDA:13,1,1,0", "BRF:4", "BRH:2")
        .containsSequence(
            "DA:2,3", "DA:3,3", "DA:4,0", "DA:5,3", "DA:7,0", "DA:10,3", "DA:11,3", "DA:12,2",
            "DA:13,2", "DA:14,2", "DA:16,0", "DA:17,0", "LF:12", "LH:8");
    assertThat(Coverage.load(folder)).contains(RUNNER.coverage());
  }

  @Test
  void theSummaryLeavesOutWhatIsOnlyForTests() {
    assertThat(CoverageText.csv(RUNNER.coverage().modules()))
        .map(row -> row.replaceFirst("^0+", ""))
        .hasSize(3)
        .contains("b::m,never,0,2");
  }

  @Test
  void probesCostNoGas() {
    TestRunner plain = new TestRunner(COMPILED, 100);
    assertThat(RESULTS)
        .allMatch(TestResult::passed)
        .allMatch(result -> result.internalGas() == plain.run(result.test()).internalGas());
  }

  @Test
  void aFunctionThatBeginsWithALoopIsCalledOnce() {
    String source =
        "module 0xb::m { fun spin(n: u64) { while (n > 0) n -= 1 } #[test] fun t() { spin(4) } }";
    TestRunner runner =
        new TestRunner(MoveCompiler.compile(source, LanguageTest.OPTIONS), MEASURING);
    runner.tests("").forEach(runner::run);
    FileCoverage file = runner.coverage().files().get(0);
    assertThat(file.functions()).containsExactly(new FileCoverage.Routine("m::spin", 1, 1));
    assertThat(file.branches()).containsExactly(new FileCoverage.Branch(1, 4, 1));
  }
}
