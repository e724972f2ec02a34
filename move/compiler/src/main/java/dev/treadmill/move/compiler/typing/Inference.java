package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Member;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeResolver;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.move.compiler.syntax.TypeExpr;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The state of inference in one body: its unknowns, and the work that waits for them. */
final class Inference {
  private static final List<Type.Primitive> UNSIGNED_DEFAULTS =
      List.of(Type.Primitive.U64, Type.Primitive.U128, Type.Primitive.U256);
  private static final List<Type.Primitive> SIGNED_DEFAULTS =
      List.of(Type.Primitive.I64, Type.Primitive.I128, Type.Primitive.I256);

  private final Diagnostics diagnostics;
  private final int errorsAtStart;
  private final List<Unknown> unknowns = new ArrayList<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<Runnable> finalChecks = new ArrayList<>();

  /** An expression that can be typed once the outermost part of {@code subject} is known. */
  private static final class Waiting {
    final Type subject;
    final Unknown result;
    final Supplier<Typed> resume;
    Typed outcome;

    Waiting(Type subject, Unknown result, Supplier<Typed> resume) {
      this.subject = subject;
      this.result = result;
      this.resume = resume;
      this.outcome = new Typed.Invalid(result.origin);
    }
  }

  private record Demand(Type type, AbilitySet abilities) {}

  Inference(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.errorsAtStart = diagnostics.errorCount();
  }

  Unknown fresh(Span origin) {
    Unknown unknown = new Unknown(origin);
    unknowns.add(unknown);
    return unknown;
  }

  /** The type of an expression that never finishes. */
  Type never(Span origin) {
    Unknown unknown = fresh(origin);
    unknown.diverges = true;
    return unknown;
  }

  /** Resolves a type that the body spells out. */
  Type resolve(TypeExpr written, Scope scope) {
    Type type = new TypeResolver(scope, this::fresh).resolve(written);
    atEnd(() -> TypeRules.check(type, written.span()));
    return type;
  }

  /** The type arguments that {@code path} gives, or else {@code count} unknowns. */
  List<Type> typeArguments(NamePath path, int count, Scope scope) {
    if (path.typeArguments() != null) {
      return new TypeResolver(scope, this::fresh).arguments(path, count);
    }
    List<Type> arguments = new ArrayList<>(count);
    while (arguments.size() < count) {
      arguments.add(fresh(path.span()));
    }
    return List.copyOf(arguments);
  }

  /** Type arguments for {@code generic}, which will be held to its constraints. */
  List<Type> instantiate(
      Member generic, List<Decl.TypeParameter> parameters, NamePath path, Scope scope) {
    List<Type> arguments = typeArguments(path, parameters.size(), scope);
    if (!arguments.isEmpty()) {
      for (int i = 0; i < arguments.size(); i++) {
        demands.add(new Demand(arguments.get(i), parameters.get(i).constraints()));
      }
      atEnd(() -> TypeRules.checkArguments(generic, parameters, arguments, path.span()));
    }
    return arguments;
  }

  Type.Struct instantiate(StructSymbol struct, NamePath path, Scope scope) {
    return new Type.Struct(struct, instantiate(struct, struct.typeParameters(), path, scope));
  }

  /** Requires abilities of a type that may not be known yet. */
  void require(Type type, AbilitySet abilities, Span span, String consequence) {
    demands.add(new Demand(type, abilities));
    atEnd(
        () -> {
          if (!type.abilities().containsAll(abilities)) {
            throw new Rejection(TypeRules.lacking(span, type, abilities, consequence));
          }
        });
  }

  /** {@code expr} as a value of {@code expected}, frozen if need be. A mismatch is reported. */
  Typed coerce(Typed expr, Type expected) {
    if (!Unifier.fits(expr.type(), expected)) {
      report(mismatch(expr.span(), expected, expr.type()));
      return new Typed.Invalid(expr.span());
    }
    List<Type> from = expr.type().flatten();
    List<Type> to = expected.flatten();
    for (int i = 0; i < Math.min(from.size(), to.size()); i++) {
      if (from.get(i).isMutableReference() && !to.get(i).isMutableReference()) {
        return new Typed.Freeze(expr.span(), expected, expr);
      }
    }
    return expr;
  }

  static Diagnostic mismatch(Span span, Type expected, Type found) {
    Diagnostic error = Diagnostic.error(span, "expected `" + expected + "`, found `" + found + "`");
    Type wanted = expected.resolved();
    Type given = found.resolved();
    if (wanted instanceof Type.Reference reference && reference.target().equals(given)) {
      return error.hint("borrow it with `" + (reference.mutable() ? "&mut" : "&") + "`");
    }
    if (given instanceof Type.Reference reference && reference.target().equals(wanted)) {
      return error.hint("read it with `*`");
    }
    if (wanted instanceof Type.Primitive a
        && a.isInteger()
        && given instanceof Type.Primitive b
        && b.isInteger()) {
      return error.hint("integers do not convert by themselves: write `(... as " + wanted + ")`");
    }
    return error;
  }

  /** Types an expression now if {@code subject}, or what it refers to, is known; else later. */
  Typed whenKnown(Type subject, Span span, Supplier<Typed> resume) {
    if (subject.referent() instanceof Unknown) {
      resumeWaiting();
    }
    if (subject.referent() instanceof Unknown) {
      Waiting later = new Waiting(subject, fresh(span), resume);
      waiting.add(later);
      return new Typed.Deferred(span, later.result, () -> later.outcome);
    }
    return subject.referent() instanceof Type.Invalid ? new Typed.Invalid(span) : resume.get();
  }

  private void resumeWaiting() {
    int index = 0;
    while (index < waiting.size()) {
      Waiting next = waiting.get(index++);
      if (next.subject.referent() instanceof Unknown) {
        continue;
      }
      waiting.remove(index - 1);
      Span span = next.result.origin;
      next.outcome =
          coerce(attempt(span, () -> whenKnown(next.subject, span, next.resume)), next.result);
      index = 0;
    }
  }

  /** Runs a step of typing; if it is rejected, reports why and goes on. */
  Typed attempt(Span span, Supplier<Typed> step) {
    try {
      return step.get();
    } catch (Rejection e) {
      report(e.diagnostic());
      return new Typed.Invalid(span);
    }
  }

  /** Schedules a check for when all types are known. */
  void atEnd(Runnable check) {
    finalChecks.add(check);
  }

  void report(Diagnostic diagnostic) {
    diagnostics.report(diagnostic);
  }

  boolean hasFailed() {
    return diagnostics.errorCount() > errorsAtStart;
  }

  /** Settles the types that are still open and runs the final checks. */
  void finish() {
    resumeWaiting();
    while (defaultOneAwaited()) {
      resumeWaiting();
    }
    if (hasFailed()) {
      return; // Whatever is still unknown would only echo those errors.
    }
    demands.forEach(demand -> propagate(demand.type(), demand.abilities()));
    for (int i = unknowns.size() - 1; i >= 0; i--) {
      Unknown unknown = unknowns.get(i);
      unknown.captured.forEach(type -> propagate(type, unknown.abilitiesNeeded()));
    }
    for (Unknown unknown : unknowns) {
      if (!settle(unknown)) {
        report(
            Diagnostic.error(unknown.origin, "cannot infer a type here")
                .hint("give the type arguments, or annotate the variable with its type"));
        return;
      }
    }
    for (Unknown unknown : unknowns) {
      Unifier.checkSize(unknown);
    }
    finalChecks.forEach(diagnostics::attempt);
  }

  private boolean defaultOneAwaited() {
    for (Waiting next : waiting) {
      if (next.subject.referent() instanceof Unknown unknown && settle(unknown)) {
        return true;
      }
    }
    return false;
  }

  /** Passes a demand for abilities on to the function types whose abilities are still open. */
  private static void propagate(Type type, AbilitySet abilities) {
    Type head = type.head();
    if (head instanceof Unknown unknown) {
      unknown.required = unknown.required.union(abilities.intersect(AbilitySet.PRIMITIVE));
    } else if (!abilities.isEmpty()
        && (head instanceof Type.Vector || head instanceof Type.Struct)) {
      AbilitySet inner = abilities.has(Ability.KEY) ? abilities.with(Ability.STORE) : abilities;
      for (int i = 0; i < head.parts().size(); i++) {
        if (!(head instanceof Type.Struct struct && struct.symbol().isPhantom(i))) {
          propagate(head.parts().get(i), inner);
        }
      }
    }
  }

  /** Gives a type its default, and says whether it is known now. */
  private static boolean settle(Type type) {
    if (!(type.head() instanceof Unknown unknown)) {
      return true;
    }
    if (unknown.integer) {
      List<Type.Primitive> choices =
          unknown.extreme.signum() < 0 ? SIGNED_DEFAULTS : UNSIGNED_DEFAULTS;
      unknown.binding =
          choices.stream()
              .filter(choice -> choice.holds(unknown.extreme))
              .findFirst()
              .orElse(choices.get(2));
    } else if (unknown.signature != null) {
      AbilitySet offered = AbilitySet.of(Ability.COPY, Ability.DROP);
      for (Type captured : unknown.captured) {
        offered = offered.intersect(captured.abilities());
      }
      unknown.binding = unknown.signature.withAbilities(unknown.required.union(offered));
    } else if (unknown.diverges) {
      unknown.binding = Type.Tuple.UNIT;
    }
    return unknown.binding != null;
  }
}
