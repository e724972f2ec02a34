package dev.treadmill.move.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.typing.Bodies;
import dev.treadmill.move.compiler.typing.TypedFunction;
import dev.treadmill.move.compiler.typing.Variable;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;

/** Lowers the functions of a module. */
public final class Lowering {
  private final FunctionSymbol function;
  private final Bodies bodies;
  private final List<Routine> lifted = new ArrayList<>();

  /** Abandons a function that needs a body or a constant whose errors have been reported. */
  static final class Unavailable extends RuntimeException {
    Unavailable() {
      super(null, null, false, false);
    }
  }

  private Lowering(FunctionSymbol function, Bodies bodies) {
    this.function = function;
    this.bodies = bodies;
  }

  /** A function's routine, followed by those of its lambdas; none if it has errors. */
  public static List<Routine> lower(
      FunctionSymbol function, Bodies bodies, Diagnostics diagnostics) {
    Lowering lowering = new Lowering(function, bodies);
    Emitter emitter = new Emitter(requireNonNull(function.declaration().body()).span());
    Frame frame = Frame.of(function);
    List<Local> parameters = new ArrayList<>();
    int errorsAtStart = diagnostics.errorCount();
    try {
      TypedFunction typed = lowering.body(function);
      for (Variable parameter : typed.parameters()) {
        parameters.add(frame.declare(parameter, emitter));
      }
      new Values(lowering, emitter).push(typed.body(), frame);
    } catch (Rejection e) {
      diagnostics.report(e.diagnostic());
      return List.of();
    } catch (Unavailable e) {
      return List.of();
    }
    lowering.lifted.add(0, emitter.finish(Callee.of(function), parameters));
    return diagnostics.errorCount() == errorsAtStart ? List.copyOf(lowering.lifted) : List.of();
  }

  ModuleSymbol module() {
    return function.module();
  }

  void report(Diagnostic diagnostic) {
    module().program().diagnostics().report(diagnostic);
  }

  TypedFunction body(FunctionSymbol wanted) {
    return bodies.of(wanted).orElseThrow(Unavailable::new);
  }

  Value value(ConstantSymbol constant) {
    return bodies.of(constant).orElseThrow(Unavailable::new);
  }

  /** Completes the routine of a lambda. It shares the type parameters of the function around it. */
  Callee lift(Emitter emitter, List<Local> parameters, Type result) {
    String name = "__lambda__" + (lifted.size() + 1) + "__" + function.name();
    Type.Function signature =
        new Type.Function(parameters.stream().map(Local::type).toList(), result, AbilitySet.NONE);
    Callee callee = new Callee(module(), name, Callee.of(function).constraints(), signature, null);
    lifted.add(emitter.finish(callee, parameters));
    return callee;
  }

  /** The function's own type parameters, as arguments for its lambdas' routines. */
  List<Type> typeParameters() {
    List<Type> parameters = new ArrayList<>();
    for (Decl.TypeParameter parameter : function.typeParameters()) {
      parameters.add(
          new Type.Parameter(parameters.size(), parameter.name().text(), parameter.constraints()));
    }
    return parameters;
  }

  /**
   * Checks that this module may look inside a type. That shows only here, because an inline
   * function's code runs with the rights of the module that it is expanded into.
   */
  void requireOwn(Type.Struct type, Span span, String action) {
    ModuleSymbol owner = type.symbol().module();
    if (!owner.equals(module())) {
      report(
          Diagnostic.error(
              span,
              "only the module `"
                  + owner
                  + "`"
                  + (type.symbol().hasAccessors()
                      ? ", and those that the type's visibility admits,"
                      : "")
                  + " can "
                  + action
                  + " `"
                  + type.symbol().name()
                  + "`"));
    }
  }

  /** Whether a type is another module's, and this one may use its accessors. */
  boolean usesAccessors(Type.Struct type) {
    StructSymbol struct = type.symbol();
    return !struct.module().equals(module())
        && struct.hasAccessors()
        && struct.accessor(Accessor.PACK, 0).refusal(module(), struct.name().span()) == null;
  }

  /** Checks that this module may call a function, which an inline function may have asked of it. */
  Callee callee(FunctionSymbol target, Span span) {
    Diagnostic refusal = target.refusal(module(), span);
    if (refusal != null) {
      report(
          refusal.hint(
              "an inline function's calls are made by the module that it is expanded into"));
    }
    return Callee.of(target);
  }
}
