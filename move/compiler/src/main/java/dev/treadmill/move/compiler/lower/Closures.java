package dev.treadmill.move.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.TypedPattern;
import dev.treadmill.move.compiler.typing.Variable;
import dev.treadmill.types.move.Ability;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a lambda that is a value. One that only fills in some arguments of a function becomes a
 * closure of that function, which can be stored; any other is lifted into a routine of its own.
 */
record Closures(Lowering lowering, Emitter emitter, Values values, Structs structs) {
  /** A closure's mask is 64 bits wide. */
  private static final int MAX_CAPTURES = Long.SIZE;

  /** A function, and the types of the arguments for it that are on the stack. */
  private record Closure(Operand.Function function, List<Type> captured) {}

  void push(Typed.Lambda lambda, Frame frame) {
    Span span = frame.spanOf(lambda);
    Type type = frame.typeOf(lambda);
    Type.Function signature =
        type instanceof Type.Struct wrapper
            ? requireNonNull(wrapper.wrappedFunction())
            : (Type.Function) type;
    lowering.module().require(LanguageVersion.V2_2, "a function value", span);
    Closure closure = applyPartly(lambda, frame);
    if (closure == null) {
      closure = lift(lambda, signature, frame);
    }
    checkAbilities(closure, signature, span);
    emitter.emit(
        span, Opcode.PACK_CLOSURE, closure.function(), closure.captured().size(), signature);
    if (type instanceof Type.Struct wrapper) {
      structs.pack(span, wrapper, wrapper.symbol().variants().get(0));
    }
  }

  /** Pushes the fixed arguments of a lambda like {@code |x| f(a, x)}; null for any other. */
  private @Nullable Closure applyPartly(Typed.Lambda lambda, Frame frame) {
    if (!(unwrap(lambda.body()) instanceof Typed.Call call)
        || call.function().isInline()
        || Calls.instructionFor(call.function()) != null
        || call.children().size() > MAX_CAPTURES
        || !frame
            .type(call.function().signature().substitute(call.typeArguments()).result())
            .equals(frame.type(lambda.signature().result()))) {
      return null;
    }
    Type.Function target = call.function().signature().substitute(call.typeArguments());
    List<Variable> own =
        lambda.parameters().stream()
            .flatMap(p -> p.bindings().stream())
            .map(TypedPattern.Bind::variable)
            .toList();
    List<Typed> fixed = new ArrayList<>();
    long mask = 0;
    int passed = 0;
    for (int i = 0; i < call.children().size(); i++) {
      Typed argument = unwrap(call.children().get(i));
      if (passed < lambda.parameters().size()
          && lambda.parameters().get(passed) instanceof TypedPattern.Bind parameter
          && argument instanceof Typed.Local local
          && local.variable().equals(parameter.variable())
          && frame
              .type(lambda.signature().parameters().get(passed))
              .equals(frame.type(target.parameters().get(i)))) {
        passed++;
      } else if (isFixed(argument, own)) {
        fixed.add(argument);
        mask |= 1L << i;
      } else {
        return null;
      }
    }
    if (passed < lambda.parameters().size()) {
      return null;
    }
    values.pushAll(fixed, frame);
    Callee callee = lowering.callee(call.function(), frame.spanOf(call));
    return new Closure(
        new Operand.Function(callee, frame.types(call.typeArguments()), mask),
        fixed.stream().map(frame::typeOf).toList());
  }

  private static Typed unwrap(Typed node) {
    Typed expr = node.actual();
    return expr instanceof Typed.Block block && block.statements().isEmpty()
        ? unwrap(block.result())
        : expr;
  }

  /** Whether an argument has the same value when the closure is made as when it is called. */
  private static boolean isFixed(Typed node, List<Variable> parameters) {
    Typed expr = unwrap(node);
    if (expr instanceof Typed.Local local) {
      return !parameters.contains(local.variable());
    }
    if (expr instanceof Typed.Lambda inner) {
      return !inner.mentions(parameters);
    }
    boolean data =
        expr instanceof Typed.Literal
            || expr instanceof Typed.Constant
            || expr instanceof Typed.Vector
            || expr instanceof Typed.Pack;
    return data && expr.children().stream().allMatch(child -> isFixed(child, parameters));
  }

  private Closure lift(Typed.Lambda lambda, Type.Function signature, Frame frame) {
    Span span = frame.spanOf(lambda);
    if (lowering.module().isScript()) {
      throw new Rejection(
          span, "in a script, a function value can only fill in arguments of an existing function");
    }
    Emitter inner = new Emitter(span);
    Values body = new Values(lowering, inner);
    Frame scope = frame.nested(Frame.Role.ROUTINE);
    List<Local> own = new ArrayList<>();
    for (int i = 0; i < lambda.parameters().size(); i++) {
      TypedPattern pattern = lambda.parameters().get(i);
      Type type = signature.parameters().get(i);
      own.add(
          inner.newLocal(
              type,
              pattern instanceof TypedPattern.Bind bind ? bind.variable().name().text() : null,
              scope.span(pattern.span())));
      inner.use(span, own.get(i));
      body.patterns().declareAndBind(pattern, type, scope);
    }
    body.push(lambda.body(), scope);

    Map<Frame.Held, Local> captures = body.places().captures();
    if (captures.size() > MAX_CAPTURES) {
      throw new Rejection(
          span,
          "a function value can capture " + MAX_CAPTURES + " variables, not " + captures.size());
    }
    captures.keySet().forEach(held -> emitter.use(span, values.places().local(held)));
    List<Local> parameters = new ArrayList<>(captures.values());
    parameters.addAll(own);
    Callee callee = lowering.lift(inner, parameters, signature.result());
    long mask = captures.isEmpty() ? 0 : -1L >>> (Long.SIZE - captures.size());
    return new Closure(
        new Operand.Function(callee, lowering.typeParameters(), mask),
        captures.values().stream().map(Local::type).toList());
  }

  private void checkAbilities(Closure closure, Type.Function type, Span span) {
    Callee callee = closure.function().callee();
    if (type.has(Ability.STORE) && !callee.isPersistent()) {
      lowering.report(
          Diagnostic.error(span, "this function value lacks `store`, which `" + type + "` needs")
              .hint(
                  "only a public or `#[persistent]` function can be stored, with or without some of its arguments"));
    }
    for (Type captured : closure.captured()) {
      if (captured instanceof Type.Reference) {
        lowering.report(
            Diagnostic.error(
                span,
                "a function value cannot capture a reference, but this one captures a `"
                    + captured
                    + "`"));
      } else if (!captured.abilities().containsAll(type.abilities())) {
        lowering.report(
            TypeRules.lacking(
                span, captured, type.abilities(), "cannot be captured by a `" + type + "`"));
      }
    }
  }
}
