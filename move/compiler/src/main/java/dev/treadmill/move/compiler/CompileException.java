package dev.treadmill.move.compiler;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Wording;
import java.util.List;

/** A package has errors. The message shows them as a terminal should, with their source lines. */
public final class CompileException extends RuntimeException {
  private static final int MAX_SHOWN = 50;

  private final transient List<Diagnostic> diagnostics;

  CompileException(List<Diagnostic> diagnostics) {
    super(render(diagnostics));
    this.diagnostics = diagnostics;
  }

  /** The errors, and the warnings that came with them, by file and position. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  private static String render(List<Diagnostic> diagnostics) {
    List<Diagnostic> errors =
        diagnostics.stream().filter(d -> d.severity() == Diagnostic.Severity.ERROR).toList();
    String shown = errors.stream().limit(MAX_SHOWN).map(Diagnostic::render).collect(joining("\n"));
    String cut =
        errors.size() > MAX_SHOWN ? ", of which the first " + MAX_SHOWN + " are shown" : "";
    return shown + "\nThe build failed with " + Wording.count(errors.size(), "error") + cut + ".";
  }
}
