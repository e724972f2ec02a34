package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One item of a {@code #[...]}: a name alone, {@code name = value} or {@code name(arguments)}. */
public record Attribute(Span span, String name, @Nullable Expr value, List<Attribute> arguments) {
  public static @Nullable Attribute find(List<Attribute> attributes, String name) {
    for (Attribute attribute : attributes) {
      if (attribute.name.equals(name)) {
        return attribute;
      }
    }
    return null;
  }
}
