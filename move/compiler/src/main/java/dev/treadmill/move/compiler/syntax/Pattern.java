package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;
import java.util.List;

/** What stands left of a {@code let}'s {@code =} or a match arm's {@code =>}. */
public sealed interface Pattern {
  Span span();

  /** A variable, or the wildcard {@code _}. */
  record Bind(Span span, Name name, boolean mutable) implements Pattern {}

  /** {@code ..}, which stands for the fields that are not mentioned. */
  record Rest(Span span) implements Pattern {}

  record Tuple(Span span, List<Pattern> elements) implements Pattern {}

  record Named(Span span, NamePath path, List<Field> fields, boolean hasRest) implements Pattern {}

  record Positional(Span span, NamePath path, List<Pattern> elements) implements Pattern {}

  /** A struct or variant with neither braces nor parentheses after it. */
  record Bare(Span span, NamePath path) implements Pattern {}

  record Field(Name name, Pattern pattern) {}
}
