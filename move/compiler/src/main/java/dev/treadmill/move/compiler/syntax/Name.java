package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;

/** An identifier where it was written. A numeric address that starts a path is one too. */
public record Name(Span span, String text) {
  public boolean isNumeric() {
    return text.charAt(0) <= '9';
  }

  /** Types, variants and constants start with a capital; variables must not. */
  public boolean isCapitalized() {
    return text.charAt(0) >= 'A' && text.charAt(0) <= 'Z';
  }

  @Override
  public String toString() {
    return text;
  }
}
