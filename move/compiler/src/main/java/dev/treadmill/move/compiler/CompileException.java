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
    this.diagnostics = diagnostics;
  }

  /** The errors, and the warnings that came with them, by file and position. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  public List<Diagnostic> errors() {
    return diagnostics.stream()
        .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
        .toList();
  }

  /** The errors, each with its source lines. */
  public String report() {
    return errors().stream().limit(MAX_SHOWN).map(Diagnostic::render).collect(joining("\n"));
  }

  /** One sentence that counts the errors. */
  public String summary() {
    int count = errors().size();
    return "The build failed with "
        + Wording.count(count, "error")
        + (count > MAX_SHOWN ? ", of which the first " + MAX_SHOWN + " are shown." : ".");
  }

  @Override
  public String getMessage() {
    return report() + "\n" + summary();
  }
}
