package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is in scope at one place in a body.
 *
 * @param loops the loops that {@code break} can leave, innermost last
 * @param lambda the innermost lambda, if this place is in one
 * @param result the type that {@code return} gives
 */
record Environment(
    Scope scope,
    @Nullable Binding variables,
    List<LoopTarget> loops,
    @Nullable Lambda lambda,
    Type result) {
  /** The innermost variable, and the lambda that declares it. */
  record Binding(Variable variable, @Nullable Lambda owner, @Nullable Binding outer) {}

  /** A lambda, which is told the types of the variables that it captures. */
  static final class Lambda {
    private final @Nullable Lambda outer;
    private final List<Type> captured;

    private Lambda(@Nullable Lambda outer, List<Type> captured) {
      this.outer = outer;
      this.captured = captured;
    }
  }

  static Environment of(Scope scope, Type result) {
    return new Environment(scope, null, List.of(), null, result);
  }

  boolean is2024() {
    return scope.module().is2024();
  }

  void require(LanguageVersion needed, String feature, Span span) {
    scope.module().require(needed, feature, span);
  }

  Environment with(Variable variable) {
    return new Environment(scope, new Binding(variable, lambda, variables), loops, lambda, result);
  }

  Environment with(TypedPattern pattern) {
    Environment extended = this;
    for (TypedPattern.Bind bind : pattern.bindings()) {
      extended = extended.with(bind.variable());
    }
    return extended;
  }

  Environment inScope(Scope inner) {
    return new Environment(inner, variables, loops, lambda, result);
  }

  Environment inLoop(LoopTarget loop) {
    List<LoopTarget> nested = new ArrayList<>(loops);
    nested.add(loop);
    return new Environment(scope, variables, List.copyOf(nested), lambda, result);
  }

  Environment inLambda(Type lambdaResult, List<Type> captured) {
    return new Environment(scope, variables, List.of(), new Lambda(lambda, captured), lambdaResult);
  }

  @Nullable Variable find(String name) {
    Binding binding = binding(name);
    return binding == null ? null : binding.variable();
  }

  /** Finds a variable in order to use it, which the lambdas around this place must then capture. */
  @Nullable Variable use(String name) {
    Binding binding = binding(name);
    if (binding == null) {
      return null;
    }
    for (Lambda inner = lambda;
        inner != null && !inner.equals(binding.owner());
        inner = inner.outer) {
      inner.captured.add(binding.variable().type());
    }
    return binding.variable();
  }

  private @Nullable Binding binding(String name) {
    Binding binding = variables;
    while (binding != null && !binding.variable().name().text().equals(name)) {
      binding = binding.outer();
    }
    return binding;
  }

  /** The error for a name that means nothing here. */
  Rejection unknown(Name name, String what) {
    Set<String> names = scope.names();
    for (Binding binding = variables; binding != null; binding = binding.outer()) {
      names.add(binding.variable().name().text());
    }
    names.addAll(CallTyper.BUILTINS);
    return new Rejection(
        Diagnostic.error(name.span(), "there is no " + what + " named `" + name + "`")
            .suggest(name.text(), names));
  }
}
