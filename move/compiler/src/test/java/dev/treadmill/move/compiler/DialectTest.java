package dev.treadmill.move.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What compiles here with a warning, because some version of Aptos's compiler has it otherwise. */
class DialectTest {
  private static List<String> warnings(String members, LanguageVersion version) {
    return MoveCompiler.compile(
            "module 0x2::m {" + members + "}", BuildOptions.DEFAULTS.withLanguageVersion(version))
        .warnings()
        .stream()
        .map(Diagnostic::message)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      fun f(n: u64) { for (_i in 0..n - 1) {} }                      ~ an operator in the bound
      fun f() { for (_ in 0..2) {} }                                 ~ `_` as the counter
      fun f() { 'a: for (_i in 0..2) break 'a }                      ~ a label on a `for` loop
      fun f(k: u64) { for (k in 0..k) { k; } }                       ~ compilers disagree
      fun f() { for (k in 0..(k + 2)) {} }                           ~ compilers disagree
      fun f() { let _ = (1, 2); }                                    ~ one `_` for a whole tuple
      fun f() { match (1, 2) { (_, _) => () } }                      ~ several subjects
      inline fun g() {} fun f(): || has drop { g }                   ~ an inline function as a value
      inline fun g(h: || has drop) { let _k = h; } fun f() { g(|| ()) } ~ lambda as a value
      struct S has drop (u8);                                        ~ abilities before positional
      public struct S has key {}                                     ~ no effect on a type with `key`
      "#[resource_group = G] struct S has key { n: u8 }"               ~ written with `=`
      "#[view] struct S {}"                                            ~ only on a function
      """)
  void aFormThatAptosRefusesOrReadsOtherwiseGetsAWarning(String members, String words) {
    assertThat(warnings(members, LanguageVersion.NEWEST))
        .singleElement()
        .asString()
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      V1   ~ V2_0 ~ enum E { A }
      V1   ~ V2_0 ~ fun f(v: &vector<u8>): u8 { v[0] + v[1] }
      V2_0 ~ V2_1 ~ fun f(n: &mut u8) { *n += 1 }
      V2_0 ~ V2_1 ~ fun f() { 'a: loop break 'a }
      V2_1 ~ V2_2 ~ fun f(): || has drop { || () }
      V2_1 ~ V2_2 ~ struct R has key {} fun f(): R { move_from<R>(@0x2) }
      V2_2 ~ V2_3 ~ fun f(n: i8): i8 { n }
      V2_2 ~ V2_3 ~ fun f(): u8 { MAX_U8 }
      V2_3 ~ V2_4 ~ fun f() { abort x"00" }
      V2_3 ~ V2_4 ~ public struct S {}
      """)
  void aFeatureGetsOneWarningBeforeItsVersion(
      LanguageVersion before, LanguageVersion since, String members) {
    assertThat(warnings(members, before))
        .singleElement()
        .asString()
        .contains("language version " + since);
    assertThat(warnings(members, since)).isEmpty();
  }
}
