package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Type-checks the bodies of functions and constants, each once and only when it is asked for. */
public final class Bodies {
  private final Diagnostics diagnostics;
  private final Map<FunctionSymbol, Optional<TypedFunction>> functions = new HashMap<>();
  private final Map<ConstantSymbol, Optional<Value>> constants = new HashMap<>();
  private final Set<ConstantSymbol> evaluating = new HashSet<>();
  private final List<Name> lackingMut = new ArrayList<>();

  public Bodies(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** The typed body; empty if the function is native, or has errors, which have been reported. */
  public Optional<TypedFunction> of(FunctionSymbol function) {
    return functions.computeIfAbsent(function, this::check);
  }

  /** The value; empty if the constant has errors, which have been reported. */
  public Optional<Value> of(ConstantSymbol constant) {
    Optional<Value> value = constants.get(constant);
    if (value == null) {
      evaluating.add(constant);
      value = evaluate(constant);
      evaluating.remove(constant);
      constants.put(constant, value);
    }
    return value;
  }

  /**
   * The variables of the root package, met so far, that the 2024 edition would want {@code mut}.
   */
  public List<Name> lackingMut() {
    return List.copyOf(lackingMut);
  }

  private Optional<TypedFunction> check(FunctionSymbol function) {
    Expr body = function.declaration().body();
    if (body == null) {
      return Optional.empty();
    }
    Inference inference = new Inference(diagnostics);
    Type.Function signature = function.signature();
    Environment env = Environment.of(function.scope(), signature.result());
    List<Variable> parameters = new ArrayList<>();
    for (Decl.Parameter parameter : function.declaration().parameters()) {
      Variable variable =
          new Variable(
              parameter.name(), signature.parameters().get(parameters.size()), parameter.mutable());
      parameters.add(variable);
      env = parameter.name().text().equals("_") ? env : env.with(variable);
    }
    TypedFunction typed =
        new TypedFunction(function, List.copyOf(parameters), infer(body, env, inference));
    if (!inference.hasFailed()) {
      checkVariables(typed);
    }
    return inference.hasFailed() ? Optional.empty() : Optional.of(typed);
  }

  private static Typed infer(Expr body, Environment env, Inference inference) {
    return inference.attempt(
        body.span(),
        () -> {
          Typed typed = new Typer(inference).check(body, env.result(), env);
          inference.finish();
          return typed;
        });
  }

  private void checkVariables(TypedFunction function) {
    ModuleSymbol module = function.symbol().module();
    Mutations mutations = new Mutations(function, diagnostics);
    mutations
        .changed()
        .forEach(
            (variable, place) -> {
              Name name = variable.name();
              if (!variable.isDeclaredMutable() && module.is2024()) {
                diagnostics.report(
                    Diagnostic.error(
                            place, "`" + name + "` is changed here, but it is not declared `mut`")
                        .see(name.span(), "write `mut " + name + "`"));
              } else if (!variable.isDeclaredMutable() && module.owner().isRoot()) {
                lackingMut.add(name);
              }
            });
    for (Variable variable : module.owner().isRoot() ? mutations.unread() : List.<Variable>of()) {
      Name name = variable.name();
      if (!name.text().startsWith("_") && !name.text().equals("self")) {
        diagnostics.report(
            Diagnostic.warning(name.span(), "`" + name + "` is never used")
                .hint("if that is intended, call it `_" + name + "`"));
      }
    }
  }

  private Optional<Value> evaluate(ConstantSymbol constant) {
    Type type = constant.type();
    if (!Value.canHave(type)) {
      if (!(type instanceof Type.Invalid)) {
        diagnostics.error(
            constant.declaration().type().span(),
            "a constant is an integer, a `bool`, an `address` or a vector of those, not `"
                + type
                + "`");
      }
      return Optional.empty();
    }
    Inference inference = new Inference(diagnostics);
    Typed typed =
        infer(
            constant.declaration().value(),
            Environment.of(constant.module().scope(), type),
            inference);
    try {
      return inference.hasFailed()
          ? Optional.empty()
          : Optional.of(new ConstantEvaluator(this::referenced).evaluate(typed));
    } catch (Rejection e) {
      diagnostics.report(e.diagnostic());
      return Optional.empty();
    }
  }

  private Value referenced(Typed.Constant use) {
    if (evaluating.contains(use.symbol())) {
      throw new Rejection(use.span(), "`" + use.symbol() + "` is defined in terms of itself");
    }
    return of(use.symbol())
        .orElseThrow(() -> new Rejection(use.span(), "`" + use.symbol() + "` has no valid value"));
  }
}
