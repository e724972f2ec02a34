package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.AbilitySet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as written. */
public sealed interface TypeExpr {
  Span span();

  /** A primitive, a vector, a struct, an enum or a type parameter. */
  record Named(Span span, NamePath path) implements TypeExpr {}

  record Reference(Span span, boolean mutable, TypeExpr target) implements TypeExpr {}

  record Tuple(Span span, List<TypeExpr> elements) implements TypeExpr {}

  record Function(
      Span span, List<TypeExpr> parameters, @Nullable TypeExpr result, AbilitySet abilities)
      implements TypeExpr {}
}
