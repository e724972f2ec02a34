package dev.treadmill.move.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the input, the answer is bytecode or an error about that input. */
class AwkwardInputTest {
  private static CompiledPackage compile(String members) {
    return MoveCompiler.compile("module 0x2::m {" + members + "}", BuildOptions.DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      (              # true # )
      {              # true # }
      !              # true # ''
      if (true)      # true # ' else false'
      true &&        # true # ''
      ''             # v    # [0]
      vector[        # true # ]
      ||             # true # ''
      """)
  void nestingBeyondTheLimitIsAnErrorThatNamesIt(String open, String core, String close) {
    String body = open.repeat(20_000) + core + close.repeat(20_000);

    assertThatThrownBy(() -> compile("fun f(): bool { " + body + " }"))
        .hasMessageContaining("nested more than 2000 levels")
        .hasNoCause();
  }

  @Test
  void deepTypesPatternsAndAttributesAreBoundedToo() {
    for (String members :
        List.of(
            "fun f(v: " + "vector<".repeat(20_000) + "u8" + ">".repeat(20_000) + ") {}",
            "fun f() { let " + "S(".repeat(20_000) + "x" + ")".repeat(20_000) + "; }",
            "#[" + "a(".repeat(20_000) + ")".repeat(20_000) + "] fun f() {}")) {
      assertThatThrownBy(() -> compile(members))
          .hasMessageContaining("nested more than 2000 levels")
          .hasNoCause();
    }
  }

  @Test
  void nestingWithinTheLimitCompiles() {
    assertThat(
            compile("fun f(n: u64): u64 { " + "(n + ".repeat(900) + "n" + ")".repeat(900) + " }")
                .modules())
        .hasSize(1);
  }

  @Test
  void aTypeThatDoublesWithEachLineIsRefused() {
    String lets = "let x = Pair(x, x);".repeat(60);

    assertThatThrownBy(
            () ->
                compile(
                    "struct Pair<A, B>(A, B) has copy, drop; fun f() { let x = 1; " + lets + " }"))
        .hasMessageContaining("more than 4096 parts");
  }

  @Test
  void inlineCallsThatDoubleAtEachLevelAreRefused() {
    String levels = levels(i -> "inline fun f%d() { f%d(); f%d() }".formatted(i + 1, i, i));

    assertThatThrownBy(() -> compile("inline fun f0() {} " + levels + " fun g() { f60() }"))
        .hasMessageContaining("too large once its inline calls are expanded");
  }

  @Test
  void typeArgumentsAndConstantsThatDoubleAreRefused() {
    assertThatThrownBy(
            () ->
                compile(
                    "struct P<A, B>(A, B); inline fun f0<T>() {} fun g() { f60<u8>() }"
                        + levels(
                            i -> "inline fun f%d<T>() { f%d<P<T, T>>() }".formatted(i + 1, i))))
        .hasMessageContaining("more than 4096 parts");
    IntFunction<String> constant =
        i ->
            "const C%d: %su8%s = vector[C%d, C%d];"
                .formatted(i + 1, "vector<".repeat(i + 1), ">".repeat(i + 1), i, i);
    assertThatThrownBy(() -> compile("const C0: u8 = 1;" + levels(constant)))
        .hasMessageContaining("at most 65535 elements");
  }

  private static String levels(IntFunction<String> level) {
    return IntStream.range(0, 60).mapToObj(level).collect(joining());
  }

  @Test
  void aMatchOnManyValuesIsCheckedWithoutTryingEveryCombination() {
    String arms = levels(i -> "(" + "_, ".repeat(i) + "Yes" + ", _".repeat(59 - i) + ") => 1,");

    assertThat(
            compile(
                    "enum B { Yes, No } fun f(b: &B): u8 { match ("
                        + "b,".repeat(60)
                        + ") { "
                        + arms
                        + " _ => 0 } }")
                .modules())
        .hasSize(1);
  }

  @Test
  void onlyATestMayBeLargerThanTheChainAllows() {
    String function = "fun f() { let n = 1; " + "assert!(n > 0);".repeat(600) + " }";
    BuildOptions testing = BuildOptions.DEFAULTS.withMode(BuildOptions.Mode.TEST);

    assertThat(MoveCompiler.compile("module 0x2::m { #[test] " + function + " }", testing).tests())
        .hasSize(1);
    assertThatThrownBy(() -> MoveCompiler.compile("module 0x2::m { " + function + " }", testing))
        .hasMessageContaining("more than 1024 basic blocks");
  }

  @Test
  void aByteOrderMarkAndCrlfChangeNothing() {
    String source =
        "module 0x2::m {\n  /// Too late.\n  /// Try earlier.\n  const ELATE: u64 = 1;\n  fun f(): vector<u8> { b\"a\nb\" }\n}\n";
    CompiledPackage.Unit plain = MoveCompiler.compile(source, BuildOptions.DEFAULTS).module("m");
    CompiledPackage.Unit windows =
        MoveCompiler.compile("\uFEFF" + source.replace("\n", "\r\n"), BuildOptions.DEFAULTS)
            .module("m");

    assertThat(windows.bytecode()).isEqualTo(plain.bytecode());
    assertThat(windows.sourceMap()).isEqualTo(plain.sourceMap());
  }

  @Property(tries = 400, seed = "1")
  void aSlipOfTheHandNeverCrashesTheCompiler(@ForAll Random random) throws IOException {
    String fixture =
        List.of("types", "ownership", "borrows", "functions", "chain").get(random.nextInt(5));
    String source =
        Files.readString(DiagnosticsTest.FIXTURES.resolve(fixture + ".move"))
            .replaceAll("//~.*", "");
    List<String> words = new ArrayList<>(List.of(source.split("\\b", -1)));
    words.set(
        random.nextInt(words.size()),
        random.nextBoolean() ? "" : words.get(random.nextInt(words.size())));

    // Each of these files has several faults, so that one slip never mends it.
    assertThatThrownBy(() -> MoveCompiler.compile(String.join("", words), BuildOptions.DEFAULTS))
        .isInstanceOf(CompileException.class)
        .hasMessageNotContaining("the compiler failed");
  }
}
