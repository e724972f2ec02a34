package dev.treadmill.move.compiler.source;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects what the passes of one build report, so that a run shows many faults and each once. */
public final class Diagnostics {
  private final Map<String, Diagnostic> reported = new LinkedHashMap<>();
  private int errorCount;

  public void report(Diagnostic diagnostic) {
    if (diagnostic.severity() == Diagnostic.Severity.ERROR) {
      errorCount++;
    }
    // The body of an inline function is compiled once for each call.
    reported.putIfAbsent(diagnostic.span() + diagnostic.message(), diagnostic);
  }

  /** Reports a warning, unless the same has been said of its file. */
  public void reportOncePerFile(Diagnostic warning) {
    reported.putIfAbsent(requireNonNull(warning.span()).file().name() + warning.message(), warning);
  }

  public void error(@Nullable Span span, String message) {
    report(Diagnostic.error(span, message));
  }

  /** Runs a check, and reports the {@link Rejection} with which it may end. */
  public void attempt(Runnable check) {
    try {
      check.run();
    } catch (Rejection e) {
      report(e.diagnostic());
    }
  }

  /** Rises with every error, so that a pass can tell whether a step of its own has failed. */
  public int errorCount() {
    return errorCount;
  }

  public boolean hasErrors() {
    return errorCount > 0;
  }

  /** Everything reported, by file and position. */
  public List<Diagnostic> toList() {
    Comparator<Span> byPosition =
        Comparator.comparing((Span span) -> span.file().name()).thenComparingInt(Span::start);
    List<Diagnostic> sorted = new ArrayList<>(reported.values());
    sorted.sort(Comparator.comparing(Diagnostic::span, Comparator.nullsFirst(byPosition)));
    return List.copyOf(sorted);
  }
}
