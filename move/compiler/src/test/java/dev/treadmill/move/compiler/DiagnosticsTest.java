package dev.treadmill.move.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Edition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Each file in {@code diagnostics/} marks the lines that must have an error with {@code //~} and
 * words from the report; {@code ...} separates several. No other line may have one.
 */
class DiagnosticsTest {
  static final Path FIXTURES = Path.of("src/test/resources/diagnostics");

  @TestFactory
  List<DynamicTest> everyMarkedLineAndNoOtherHasItsError() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      return files
          .sorted()
          .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)))
          .toList();
    }
  }

  private static void check(Path file) throws IOException {
    Map<Integer, String> expected = new TreeMap<>();
    StringBuilder source = new StringBuilder();
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      List<String> parts = List.of(lines.get(i).split("//~ ", 2));
      source.append(parts.get(0)).append('\n'); // Or the excerpt would quote the expectation.
      if (parts.size() > 1) {
        expected.put(i + 1, parts.get(1));
      }
    }
    Edition edition = file.toString().endsWith(".2024.move") ? Edition.MOVE_2024 : Edition.LEGACY;
    CompileException failure =
        assertThrows(
            CompileException.class,
            () ->
                MoveCompiler.compile(
                    Map.of("fixture.move", source.toString()), edition, BuildOptions.DEFAULTS));

    Map<Integer, String> actual = new TreeMap<>();
    failure.diagnostics().stream()
        .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)
        .forEach(
            error ->
                actual.merge(
                    error.span() == null ? 0 : error.span().line(),
                    error.render(),
                    String::concat));
    assertThat(actual.keySet()).as(failure.getMessage()).isEqualTo(expected.keySet());
    expected.forEach(
        (line, words) -> assertThat(actual.get(line)).contains(words.split(" \\.\\.\\. ", -1)));
  }

  @Test
  void anErrorShowsItsFileLineCaretAndRemedy() {
    assertThatThrownBy(
            () ->
                MoveCompiler.compile(
                    "module 0x2::m {\n\tfun f(total: u64): u64 { totl }\n}", BuildOptions.DEFAULTS))
        .hasMessage(
            """
            error: there is no variable named `totl`
               --> source.move:2:27
               2 | \tfun f(total: u64): u64 { totl }
                 | \t                         ^^^^
                 = did you mean `total`?

            The build failed with 1 error.""");
  }

  @Test
  void warningsDoNotStopABuild() {
    CompiledPackage built =
        MoveCompiler.compile(
            """
        module 0x2::m {
          struct S has copy, drop { n: u64 }
          #[veiw]
          fun f(unused: u64, s: &mut S) { (*s).n = 1 }
        }
        """,
            BuildOptions.DEFAULTS);

    assertThat(built.warnings())
        .extracting(Diagnostic::message)
        .containsExactly(
            "the attribute `veiw` is unknown, and has no effect",
            "`unused` is never used",
            "this changes a copy, and leaves the original as it is");
  }
}
