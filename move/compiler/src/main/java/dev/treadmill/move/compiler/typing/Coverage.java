package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the arms of a match cover every value and that each arm can be reached, by asking
 * whether a row of patterns matches some value that earlier rows do not (Maranget's usefulness).
 */
final class Coverage {
  /** The question is NP-hard, so there are short matches that would take for ever. */
  private static final int MAX_STEPS = 200_000;

  private final Span subject;
  private int steps;

  private Coverage(Span subject) {
    this.subject = subject;
  }

  static void check(Span subject, List<Typed.Arm> arms) {
    Coverage coverage = new Coverage(subject);
    List<List<TypedPattern>> rows = new ArrayList<>();
    for (Typed.Arm arm : arms) {
      List<TypedPattern> row = List.of(arm.pattern());
      if (coverage.uncovered(rows, row) == null) {
        throw new Rejection(
            arm.pattern().span(),
            "this arm is never reached, because earlier arms match all that it does");
      }
      if (arm.guard() == null) {
        rows.add(row);
      }
    }
    List<String> example = coverage.uncovered(rows, List.of(new TypedPattern.Wildcard(subject)));
    if (example != null) {
      throw new Rejection(
          Diagnostic.error(subject, "this match has no arm for `" + example.get(0) + "`")
              .hint("add one, or end with `_ => ...`"));
    }
  }

  /** Values, as source text, that {@code candidate} matches and no row does; null if none exist. */
  private @Nullable List<String> uncovered(
      List<List<TypedPattern>> rows, List<TypedPattern> candidate) {
    if (++steps > MAX_STEPS) {
      throw new Rejection(
          subject, "this match has too many cases to check: split it into nested ones");
    }
    if (rows.stream().anyMatch(row -> row.stream().allMatch(Coverage::matchesAnything))) {
      return null;
    }
    if (candidate.isEmpty()) {
      return List.of();
    }
    List<Shape> shapes = shapesOf(candidate.get(0), /* siblings= */ false);
    for (int i = 0; shapes.isEmpty() && i < rows.size(); i++) {
      shapes = shapesOf(rows.get(i).get(0), /* siblings= */ true);
    }
    for (Shape shape : shapes.isEmpty() ? List.of(Shape.ANY) : shapes) {
      List<List<TypedPattern>> narrowed =
          rows.stream().map(shape::narrow).filter(Objects::nonNull).toList();
      List<String> example = uncovered(narrowed, requireNonNull(shape.narrow(candidate)));
      if (example != null) {
        return shape.rebuild(example);
      }
    }
    return null;
  }

  private static boolean matchesAnything(TypedPattern pattern) {
    return pattern instanceof TypedPattern.Bind || pattern instanceof TypedPattern.Wildcard;
  }

  /** The shape of a pattern, or with {@code siblings} all that its type has. A name has none. */
  private static List<Shape> shapesOf(TypedPattern pattern, boolean siblings) {
    if (pattern instanceof TypedPattern.Tuple tuple) {
      return List.of(new Shape("", 0, tuple.elements().size(), true));
    }
    if (!(pattern instanceof TypedPattern.Unpack unpack)) {
      return List.of();
    }
    return (siblings ? unpack.type().symbol().variants() : List.of(unpack.variant()))
        .stream()
            .map(v -> new Shape(v.name().text(), v.index(), v.fields().size(), v.positional()))
            .toList();
  }

  /** One way to build a value: a tuple, a struct or a variant. */
  private record Shape(String name, int variant, int arity, boolean positional) {
    static final Shape ANY = new Shape("_", 0, 0, true);

    /** The row with its first pattern replaced by its parts; null if that is of another shape. */
    @Nullable List<TypedPattern> narrow(List<TypedPattern> row) {
      TypedPattern first = row.get(0);
      List<TypedPattern> narrowed = new ArrayList<>();
      if (first instanceof TypedPattern.Unpack unpack) {
        if (unpack.variant().index() != variant) {
          return null;
        }
        narrowed.addAll(unpack.fields());
      } else if (first instanceof TypedPattern.Tuple tuple) {
        narrowed.addAll(tuple.elements());
      } else {
        narrowed.addAll(Collections.nCopies(arity, first));
      }
      narrowed.addAll(row.subList(1, row.size()));
      return narrowed;
    }

    /** Undoes {@link #narrow} on an example. */
    List<String> rebuild(List<String> example) {
      List<String> parts = example.subList(0, arity);
      String inside =
          positional || !parts.stream().allMatch("_"::equals) ? String.join(", ", parts) : "..";
      List<String> rebuilt = new ArrayList<>();
      rebuilt.add(
          arity == 0
              ? name
              : positional ? name + "(" + inside + ")" : name + " { " + inside + " }");
      rebuilt.addAll(example.subList(arity, example.size()));
      return rebuilt;
    }
  }
}
