package dev.treadmill.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.compiler.source.LanguageVersion;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestRunnerTest {
  private static final String SOURCE =
      """
      module 0xb::bank {
          /// The account holds too little.
          const EPOOR: u64 = 3;
          public fun withdraw(amount: u64) {
              assert!(amount == 0, 0x10000 + EPOOR);
          }
      }
      module 0xb::t {
          use 0xb::bank;
          const ECODE: u64 = 5;
          struct Mark has key {}
          fun spend() { bank::withdraw(1) }

          #[test(a = @0xa, b = @0xb, c = @0xc)]
          fun pass_arguments(a: signer, b: &signer, c: address) {
              assert!(std::signer::address_of(&a) == @0xa && std::signer::address_of(b) == @0xb && c == @0xc);
          }
          #[test(a = @0xa)] fun pass_own_state_1(a: &signer) { move_to(a, Mark {}) }
          #[test(a = @0xa)] fun pass_own_state_2(a: &signer) { move_to(a, Mark {}) }
          #[test] fun pass_printing() { std::debug::print(&42u8) }
          #[test, expected_failure] fun pass_any() { 1 / 0; }
          #[test, expected_failure(abort_code = 0x10003)] fun pass_code() { spend() }
          #[test, expected_failure(abort_code = 0x10003, location = bank)] fun pass_location() { spend() }
          #[test, expected_failure(abort_code = ECODE)] fun pass_constant() { abort 5 }
          #[test, expected_failure(abort_code = bank::EPOOR, location = Self)] fun pass_foreign_constant() { abort 3 }
          #[test, expected_failure(arithmetic_error, location = Self)] fun pass_arithmetic() { 0 - 1; }
          #[test, expected_failure(vector_error, minor_status = 1, location = Self)] fun pass_vector() { b""[0]; }
          #[test, expected_failure(out_of_gas, location = Self)] fun pass_gas() { loop {} }
          #[test, expected_failure(major_status = 4008, location = Self)] fun pass_major() { &Mark[@0xa]; }

          #[test] fun fail_abort() {
              spend()
          }
          #[test, expected_failure] fun fail_no_failure() {}
          #[test, expected_failure(abort_code = 4)] fun fail_code() { abort 5 }
          #[test, expected_failure(abort_code = bank::EPOOR)] fun fail_constant_location() { abort 3 }
          #[test, expected_failure(abort_code = 0x10003, location = Self)] fun fail_location() { spend() }
          #[test, expected_failure(vector_error, minor_status = 2, location = Self)] fun fail_minor() { b""[0]; }
          #[test, expected_failure(arithmetic_error, location = Self)] fun fail_kind() { abort 1 }

          #[test] fun endless() { loop {} }
          #[test, expected_failure] fun endless_though_a_failure_is_expected() { loop {} }
      }
      """;

  private static final TestRunner RUNNER =
      new TestRunner(MoveCompiler.compile(SOURCE, LanguageTest.OPTIONS), 5);

  private static List<TestResult> run(String filter) {
    return RUNNER.tests(filter).stream().map(RUNNER::run).toList();
  }

  private static String report(String filter) {
    List<String> lines = new ArrayList<>();
    TestReport.run(RUNNER, RUNNER.tests(filter), false, lines::add, progress -> {});
    return String.join("\n", lines);
  }

  @Test
  void aTestPassesIfItEndsAsItExpects() {
    assertThat(run("::pass_"))
        .hasSize(13)
        .allSatisfy(result -> assertThat(result.explanation()).isEmpty())
        .allMatch(TestResult::passed);
  }

  @Test
  void aTestFailsIfAnyPartOfItsExpectationIsMissed() {
    assertThat(run("::fail_"))
        .hasSize(7)
        .allMatch(result -> result.verdict() == TestResult.Verdict.FAIL);
    assertThat(run("fail_code").get(0).explanation())
        .contains("expected to abort with code 4, but it aborted with code 5 (ECODE) in 0xb::t");
    assertThat(run("fail_no_failure").get(0).explanation())
        .contains("expected to fail, but it ran to its end");
  }

  @Test
  void anEndlessTestTimesOut() {
    assertThat(run("endless"))
        .extracting(TestResult::verdict)
        .containsExactly(TestResult.Verdict.TIMEOUT, TestResult.Verdict.TIMEOUT);
  }

  @Test
  void aPassingRunShowsItsPrintsAndTheFamiliarLastLine() {
    assertThat(report("printing"))
        .isEqualTo(
            """
        Running Move unit tests
        [debug] 42
        [ PASS    ] 0xb::t::pass_printing
        Test result: OK. Total tests: 1; passed: 1; failed: 0""");
  }

  @Test
  void aFailureShowsItsLineItsReasonAndTheCallsThatLedThere() {
    assertThat(report("fail_abort"))
        .endsWith(
            """
        +-- fail_abort ------
        | error: the test aborted with code 65539 = 0x10003 (EPOOR) in 0xb::bank
        |    --> source.move:5:9
        |    5 |         assert!(amount == 0, 0x10000 + EPOOR);
        |      |         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
        |      = The account holds too little.
        |
        | stack trace
        |     bank::withdraw (source.move:5)
        |     t::spend (source.move:12)
        |     t::fail_abort (source.move:32)
        +------------------

        Test result: FAILED. Total tests: 1; passed: 0; failed: 1""");
  }

  @Test
  void aMalformedTestIsACompileError() {
    assertThatThrownBy(
            () ->
                MoveCompiler.compile(
                    """
        module 0xb::t {
            #[test] fun unsigned(_a: signer) {}
            #[test, expected_failure(arithmetic_error)] fun nowhere() {}
            #[expected_failure] fun no_test() {}
        }
        """,
                    LanguageTest.OPTIONS))
        .hasMessageContainingAll(
            "gives `_a` no address", "add `location = Self`", "belongs on a `#[test]` function");
  }

  @Test
  void aFailedAssertionShowsItsMessage() {
    String source =
        """
   module 0xb::m {
       #[test] fun t() { assert_eq!(40 + 1, 42, b"round {}", 7) }
   }
   """;
    TestRunner runner = new TestRunner(MoveCompiler.compile(source, LanguageTest.OPTIONS), 100);

    assertThat(runner.run(runner.tests("").get(0)).explanation())
        .containsSubsequence(
            "assertion failed `left == right`", "round 7", "left: 41", "right: 42");
  }

  @ParameterizedTest
  @CsvSource({"V2_3, 0", "V2_4, 4"})
  void beforeMove24TheBoundOfAForLoopSeesItsCounter(LanguageVersion version, int turns) {
    String source =
        "module 0xb::m { #[test] fun t() { let (k, n) = (4, 0); for (k in 0..k) n += 1; abort n } }";
    TestRunner runner =
        new TestRunner(
            MoveCompiler.compile(source, LanguageTest.OPTIONS.withLanguageVersion(version)), 100);

    assertThat(runner.run(runner.tests("").get(0)).explanation())
        .contains("aborted with code " + turns);
  }

  @Test
  void aFrameworkOf2022FindsItsNativesAndAnyOtherIsMissedByName() {
    String source =
        """
   module 0x1::account { public native fun create_signer(at: address): signer; public native fun unheard_of(); }
   module 0x1::debug { public native fun print<T>(x: &T); }
   module 0xb::m {
       #[test] fun old() { 0x1::debug::print(&0x1::account::create_signer(@0xa)) }
       #[test] fun unknown() { 0x1::account::unheard_of() }
   }
   """;
    TestRunner runner =
        new TestRunner(
            MoveCompiler.compile(source, BuildOptions.DEFAULTS.withMode(BuildOptions.Mode.TEST)),
            100);

    assertThat(runner.run(runner.tests("old").get(0)).output()).containsExactly("signer(@0xa)");
    assertThat(runner.run(runner.tests("unknown").get(0)).lacksNative()).isTrue();
  }
}
