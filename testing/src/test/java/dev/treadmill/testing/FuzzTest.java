package dev.treadmill.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.testing.fuzz.FuzzOptions;
import dev.treadmill.testing.fuzz.FuzzReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuzzTest {
  private static final String SOURCE =
      """
      module 0xb::m {
          const DISCARD: u64 = 0xD15CA2D;
          struct Total has key { n: u64, armed: bool }
          public enum Side has copy, drop { Buy { amount: u8 }, Sell(bool), Hold }

          #[test_only, fuzz_setup] fun setup(admin: &signer) { move_to(admin, Total { n: 7, armed: false }) }

          #[test_only, fuzz] fun pass_on_a_fresh_state(x: u8) { Total[@0xb].n += (x as u64); assert!(Total[@0xb].n <= 262) }
          #[test_only, fuzz(runs = 50, who = @0xe)] fun pass_with_some_discarded(who: signer, x: u64) {
              assert!(x % 2 == 0, DISCARD);
              assert!(std::signer::address_of(&who) == @0xe)
          }
          #[test_only, fuzz] fun vacuous(x: u64) { assert!(x == 42, DISCARD) }
          #[test_only, fuzz] fun threshold(x: u128, _y: bool) { assert!(x < 1_000_003) }
          #[test_only, fuzz] fun negative(x: i16) { assert!(x > -300) }
          #[test_only, fuzz] fun twins(a: u64, b: u64) { assert!(a != b || a < 500) }
          #[test_only, fuzz(runs = 20000)] fun maze(a: u64, b: u32, c: u256, d: u16) {
              if (a == 918273645) if (b == 77777) if (c == 31337) assert!(d != 4242)
          }
          #[test_only, fuzz] fun long(v: vector<vector<u16>>) { assert!(v.length() < 2 || v[1].length() < 2) }
          #[test_only, fuzz] fun side(s: Side, _who: &signer) { assert!(!(s is Side::Buy) || s.amount < 9) }
          #[test_only, fuzz] fun endless(x: u8) { while (x > 2) {} }
      }
      module 0xb::door {
          struct Door has key { stage: u64 }
          #[test_only, fuzz_setup] fun setup(admin: &signer) { move_to(admin, Door { stage: 0 }) }
          #[test_only, fuzz_action] fun knock(n: u64) { if (n > 100) Door[@0xb].stage = 1 }
          #[test_only, fuzz_action] fun open() { if (Door[@0xb].stage == 1) Door[@0xb].stage = 2 }
          #[test_only, fuzz_action] fun force() { Door[@0xb].stage = 9; abort 1 }
          #[test_only, fuzz_invariant] fun stays_shut() { assert!(Door[@0xb].stage != 2) }
          #[test_only, fuzz_invariant(runs = 5, depth = 20)] fun is_never_forced() { assert!(Door[@0xb].stage != 9); Door[@0xb].stage = 9 }
      }
      module 0xb::stuck {
          #[test_only, fuzz_action] fun refuse() { abort 1 }
          #[test_only, fuzz_invariant(runs = 2)] fun idle() {}
      }
      """;

  private static final CompiledPackage COMPILED =
      MoveCompiler.compile(SOURCE, LanguageTest.OPTIONS);

  private static TestResult run(String name, long seed, Optional<Path> failures, OptionalInt runs) {
    FuzzOptions fuzz = new FuzzOptions(seed, runs, OptionalInt.empty(), 5, failures);
    TestRunner runner =
        new TestRunner(
            COMPILED, new TestOptions(100, TestOptions.EMPTY_CHAIN, fuzz, false, false, false));
    return runner.run(runner.tests("::" + name).get(0));
  }

  private static TestResult run(String name) {
    return run(name, 1, Optional.empty(), OptionalInt.empty());
  }

  @Test
  void eachInputStartsFromTheSetUpAndDiscardedOnesDoNotCount() {
    assertThat(run("pass_on_a_fresh_state").explanation()).isEmpty();
    TestResult some = run("pass_with_some_discarded");
    assertThat(some.explanation()).isEmpty();
    assertThat(some.fuzzing().orElseThrow().runs()).isEqualTo(50);
    assertThat(some.fuzzing().orElseThrow().discards()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      threshold  | threshold(1000003, false);
      negative   | negative(-300);
      twins      | twins(500, 500);
      maze       | maze(918273645, 77777, 31337, 4242);
      long       | long(vector[vector[], vector[0, 0]]);
      side       | side(0xb::m::Side::Buy { amount: 9 }, alice);
      endless    | endless(3);
      """)
  void aFailureIsShrunkToItsSmallestInput(String test, String call) {
    TestResult result = run(test);
    assertThat(result.passed()).isFalse();
    assertThat(result.explanation()).contains("--fuzz-seed 1", call);
  }

  @Test
  void aTestThatProvesNothingFails() {
    assertThat(run("vacuous").explanation()).contains("discards nearly all");
    assertThat(run("idle").explanation()).contains("every call of every action aborted");
  }

  @Test
  void aBrokenInvariantPrintsItsShortestSequenceAsATestThatFailsToo() {
    String pasted = run("stays_shut").fuzzing().orElseThrow().counterexample().orElseThrow();
    assertThat(pasted)
        .isEqualTo(
            """
        #[test(signer_b = @0xb)]
        fun stays_shut_counterexample(signer_b: &signer) {
            setup(signer_b);
            knock(101);
            open();
            stays_shut();
        }
        """);
    TestRunner runner =
        new TestRunner(
            MoveCompiler.compile(
                SOURCE.replace("struct Door", pasted + "struct Door"), LanguageTest.OPTIONS),
            100);
    assertThat(runner.run(runner.tests("counterexample").get(0)).explanation())
        .contains("door::stays_shut (");
  }

  @Test
  void neitherAnAbortedStepNorAnInvariantLeavesAnythingBehind() {
    TestResult result = run("is_never_forced");
    assertThat(result.explanation()).isEmpty();
    FuzzReport report = result.fuzzing().orElseThrow();
    assertThat(report.summary()).isEqualTo("5 sequences, 100 calls");
    assertThat(report.actionTable())
        .filteredOn(row -> row.contains("never succeeded"))
        .singleElement()
        .asString()
        .startsWith("force");
  }

  @Test
  void aSeedRepeatsARunAndASavedFailureIsTriedFirst(@TempDir Path folder) throws IOException {
    TestResult first = run("maze", 3, Optional.of(folder), OptionalInt.empty());
    assertThat(run("maze", 3, Optional.empty(), OptionalInt.empty()).fuzzing())
        .isEqualTo(first.fuzzing());
    assertThat(run("maze", 4, Optional.of(folder), OptionalInt.of(1)).explanation())
        .contains("saved by an earlier run", "maze(918273645,");

    Files.writeString(folder.resolve("0xb.m.maze.txt"), "0 ( 1 ( ) ) )");
    assertThat(run("maze", 4, Optional.of(folder), OptionalInt.of(1)).passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "#[test_only, fuzz] struct S {}"                     | `fuzz` belongs on a function
      "#[fuzz] fun f(_x: u8) {}"                           | must be `#[test_only]`
      "#[test, fuzz] fun f() {}"                           | and not a `#[test]`
      "#[test_only, fuzz] fun f<T>() {}"                   | not inline, native or generic
      "#[test_only, fuzz, fuzz_action] fun f() {}"         | cannot also be `fuzz_action`
      "#[test_only, fuzz_invariant] fun f(): bool { true }" | cannot return a value
      "#[test_only, fuzz] fun f(_x: &u8) {}"               | a `&u8` cannot be generated
      "#[test_only, fuzz] fun f(_x: vector<signer>) {}"    | a `vector<signer>` cannot be generated
      "struct S has drop {} #[test_only, fuzz_action] fun f(_s: S) {}" | cannot be generated
      "#[test_only, fuzz_setup] fun f(_x: u8) {}"          | takes signers and addresses
      "#[test_only, fuzz(runs = 0)] fun f() {}"            | takes a number from 1
      "#[test_only, fuzz(rums = 1)] fun f() {}"            | did you mean `runs`
      "#[test_only, fuzz_invariant] fun f() {}"            | needs a `fuzz_action`
      "#[test_only, fuzz_setup] fun f() {} #[test_only, fuzz_setup] fun g() {}" | one `fuzz_setup` function at most
      """)
  void aMalformedFuzzTestIsACompileError(String member, String message) {
    assertThatThrownBy(
            () ->
                MoveCompiler.compile(
                    "module 0xb::m { " + member + " }",
                    BuildOptions.DEFAULTS.withMode(BuildOptions.Mode.TEST)))
        .hasMessageContaining(message);
  }
}
