package dev.treadmill.move.compiler.syntax;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names joined by {@code ::}, with the type arguments that follow them.
 *
 * @param global whether a leading {@code ::} says that the first name is an address
 * @param typeArguments null where they are left to inference
 */
public record NamePath(
    Span span, boolean global, List<Name> names, @Nullable List<TypeExpr> typeArguments) {
  public static NamePath of(Name name) {
    return new NamePath(name.span(), false, List.of(name), null);
  }

  /** Whether this is one unqualified name. */
  public boolean isSimple() {
    return !global && names.size() == 1;
  }

  public Name first() {
    return names.get(0);
  }

  public Name last() {
    return names.get(names.size() - 1);
  }

  /** This path without its last name. */
  public NamePath parent() {
    List<Name> rest = names.subList(0, names.size() - 1);
    return new NamePath(span.to(rest.get(rest.size() - 1).span()), global, rest, typeArguments);
  }

  @Override
  public String toString() {
    return names.stream().map(Name::text).collect(joining("::"));
  }
}
