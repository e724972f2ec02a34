package dev.treadmill.move.compiler.source;

import org.jspecify.annotations.Nullable;

/** Abandons the construct in hand. Whoever can go on with the next one reports the diagnostic. */
public final class Rejection extends RuntimeException {
  private final transient Diagnostic diagnostic;

  public Rejection(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Rejection(@Nullable Span span, String message) {
    this(Diagnostic.error(span, message));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
