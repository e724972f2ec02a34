package dev.treadmill.move.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.ir.Routine;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.move.compiler.typing.Bodies;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.Ability;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What Aptos asks of a module beyond the language, at the latest when it is published. */
public final class ChainRules {
  private static final Set<String> ARGUMENT_STRUCTS =
      Set.of(
          "string::String",
          "object::Object",
          "option::Option",
          "fixed_point32::FixedPoint32",
          "fixed_point64::FixedPoint64");

  private final ModuleSymbol module;
  private final Bodies bodies;

  private ChainRules(ModuleSymbol module, Bodies bodies) {
    this.module = module;
    this.bodies = bodies;
  }

  public static void check(ModuleSymbol module, List<Routine> routines, Bodies bodies) {
    ChainRules rules = new ChainRules(module, bodies);
    for (FunctionSymbol function : module.members(FunctionSymbol.class)) {
      rules.hold(function, () -> rules.function(function));
    }
    FunctionSymbol enclosing = null;
    for (Routine routine : routines) { // Each function is followed by its lambdas.
      enclosing = routine.callee().symbol() == null ? enclosing : routine.callee().symbol();
      rules.hold(requireNonNull(enclosing), () -> routine.machineOps().forEach(rules::emission));
    }
  }

  /** Test code never reaches a chain, so there a broken rule is only a warning. */
  private void hold(FunctionSymbol function, Runnable rule) {
    try {
      rule.run();
    } catch (Rejection e) {
      module
          .program()
          .diagnostics()
          .report(function.isOnlyForTests() ? e.diagnostic().asWarning() : e.diagnostic());
    }
  }

  private void function(FunctionSymbol function) {
    Span name = function.name().span();
    Type.Function signature = function.signature();
    boolean returns = !signature.result().flatten().isEmpty();
    boolean isView = function.declaration().has("view");
    if (function.name().text().equals("init_module") && !module.isScript()) {
      boolean takesSigner =
          signature.parameters().size() == 1 && isSigner(signature.parameters().get(0));
      if (function.visibility() != Visibility.PRIVATE
          || !takesSigner
          || returns
          || !function.typeParameters().isEmpty()) {
        throw new Rejection(
            name,
            "`init_module` must be private, take one `&signer`, return nothing and have no type parameters");
      }
    }
    if (isView && (!returns || function.isInline())) {
      throw new Rejection(name, "a `#[view]` function must return a value, and cannot be inline");
    }
    boolean isEntry = function.isEntry() && !function.declaration().has("legacy_entry_fun");
    if (isEntry && returns) {
      throw new Rejection(name, "an entry function cannot return a value");
    }
    if (isEntry || isView) {
      arguments(function, isView);
    }
    randomness(function);
  }

  private static void arguments(FunctionSymbol function, boolean isView) {
    List<Type> types = function.signature().parameters();
    for (int i = 0; i < types.size(); i++) {
      Type type = types.get(i);
      Span span = function.declaration().parameters().get(i).type().span();
      if (isSigner(type) && isView) {
        throw new Rejection(
            span, "a `#[view]` function cannot take a signer, because nobody signs a view");
      }
      if (!isSigner(type) && !isArgument(type)) {
        throw new Rejection(
            Diagnostic.error(span, "a transaction or view cannot pass a `" + type + "`")
                .hint(
                    "it can pass integers, `bool`, `address`, `String`, `Object`, fixed-point numbers, and vectors, options and public types with `copy` that hold those"));
      }
    }
  }

  static boolean isSigner(Type type) {
    return type.referent() == Type.Primitive.SIGNER && !type.isMutableReference();
  }

  static boolean isArgument(Type type) {
    if (type instanceof Type.Struct struct) {
      return (isFramework(struct.symbol().module())
              && ARGUMENT_STRUCTS.contains(struct.symbol().toString()))
          || isPlainData(struct);
    }
    return type instanceof Type.Vector vector
        ? isArgument(vector.element())
        : !(type instanceof Type.Reference || type instanceof Type.Function);
  }

  /** Whether anyone could make a value of this type, and copy it, from what a caller can pass. */
  private static boolean isPlainData(Type.Struct type) {
    StructSymbol struct = type.symbol();
    return struct.hasAccessors()
        && struct.declaration().modifiers().visibility() == Visibility.PUBLIC
        && struct.abilities().has(Ability.COPY)
        && struct.variants().stream()
            .flatMap(variant -> variant.fields().stream())
            .allMatch(field -> isArgument(type.typeOf(field)));
  }

  /** A caller that could see a random outcome could abort until it likes one. */
  private void randomness(FunctionSymbol function) {
    Span name = function.name().span();
    boolean declared = function.declaration().has("randomness");
    boolean isPublic = function.visibility() == Visibility.PUBLIC;
    if (declared && (isPublic || !function.isEntry())) {
      throw new Rejection(name, "`#[randomness]` belongs on an entry function that is not public");
    }
    boolean exposes =
        isPublic
            && !function.isInline()
            && !isFramework(module)
            && !function.declaration().has("lint::allow_unsafe_randomness");
    boolean undeclared = !isPublic && function.isEntry() && !declared;
    if ((exposes || undeclared)
        && !isFramework(module)
        && drawsRandomness(function, new HashSet<>())) {
      throw new Rejection(
          undeclared
              ? Diagnostic.error(
                  name, "this entry function uses randomness, so it needs `#[randomness]`")
              : Diagnostic.error(
                      name,
                      "this public function uses randomness, so a caller could retry until it likes the outcome")
                  .hint(
                      "make it a private `#[randomness]` entry function, or mark it `#[lint::allow_unsafe_randomness]`"));
    }
  }

  private static boolean isFramework(ModuleSymbol module) {
    return module.id().address().equals(Address.ONE);
  }

  private boolean drawsRandomness(FunctionSymbol function, Set<FunctionSymbol> seen) {
    if (isFramework(function.module())) {
      return function.module().isFramework("randomness");
    }
    return seen.add(function)
        && bodies.of(function).filter(typed -> drawsRandomness(typed.body(), seen)).isPresent();
  }

  private boolean drawsRandomness(Typed expr, Set<FunctionSymbol> seen) {
    if (expr instanceof Typed.Call call && drawsRandomness(call.function(), seen)) {
      return true;
    }
    return expr.children().stream().anyMatch(child -> drawsRandomness(child, seen));
  }

  private void emission(Op.Machine op) {
    if (op.operand() instanceof Operand.Function call
        && call.callee().module().isFramework("event")
        && call.callee().name().equals("emit")) {
      Type event = call.typeArguments().get(0);
      if (!(event instanceof Type.Struct struct
          && struct.symbol().module().equals(module)
          && struct.symbol().declaration().has("event"))) {
        throw new Rejection(
            op.span(),
            "`"
                + event
                + "` cannot be emitted: an event is a type of this module that is marked `#[event]`");
      }
    }
  }
}
