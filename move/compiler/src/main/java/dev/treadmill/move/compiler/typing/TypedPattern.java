package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** A pattern, with its names resolved. */
public sealed interface TypedPattern {
  Span span();

  record Bind(Span span, Variable variable) implements TypedPattern {}

  record Wildcard(Span span) implements TypedPattern {}

  record Tuple(Span span, List<TypedPattern> elements) implements TypedPattern {}

  /** Takes apart a struct or variant, or a reference to one. There is a pattern for each field. */
  record Unpack(
      Span span, Type.Struct type, StructSymbol.Variant variant, List<TypedPattern> fields)
      implements TypedPattern {}

  default List<Bind> bindings() {
    if (this instanceof Bind bind) {
      return List.of(bind);
    }
    List<Bind> all = new ArrayList<>();
    if (this instanceof Tuple tuple) {
      tuple.elements().forEach(element -> all.addAll(element.bindings()));
    } else if (this instanceof Unpack unpack) {
      unpack.fields().forEach(field -> all.addAll(field.bindings()));
    }
    return all;
  }
}
