package dev.treadmill.move.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.TypedFunction;
import dev.treadmill.move.compiler.typing.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lowers calls: to instructions where the machine has them, and in place for inline functions. */
record Calls(
    Lowering lowering, Emitter emitter, Values values, Patterns patterns, Structs structs) {
  private static final Map<String, Opcode> VECTOR_INSTRUCTIONS =
      Map.of(
          "empty",
          Opcode.VEC_PACK,
          "length",
          Opcode.VEC_LEN,
          "borrow",
          Opcode.VEC_IMM_BORROW,
          "borrow_mut",
          Opcode.VEC_MUT_BORROW,
          "push_back",
          Opcode.VEC_PUSH_BACK,
          "pop_back",
          Opcode.VEC_POP_BACK,
          "destroy_empty",
          Opcode.VEC_UNPACK,
          "swap",
          Opcode.VEC_SWAP);

  /** The instruction that a function stands for, if it is one of the vector module's natives. */
  static @Nullable Opcode instructionFor(FunctionSymbol function) {
    return function.isNative() && function.module().isFramework("vector")
        ? VECTOR_INSTRUCTIONS.get(function.name().text())
        : null;
  }

  void call(Typed.Call call, Frame frame) {
    if (call.function().isInline()) {
      expand(call, frame);
      return;
    }
    Span span = frame.spanOf(call);
    List<Type> typeArguments = frame.types(call.typeArguments());
    values.pushAll(call.children(), frame);
    Opcode instruction = instructionFor(call.function());
    Operand operand =
        instruction != null
            ? new Operand.Signature(typeArguments.get(0), 0)
            : new Operand.Function(lowering.callee(call.function(), span), typeArguments, 0);
    emitter.emit(
        span,
        instruction != null ? instruction : Opcode.CALL,
        operand,
        call.children().size(),
        frame.typeOf(call));
  }

  void storage(Typed.StorageCall call, Frame frame) {
    Opcode opcode =
        switch (call.operation()) {
          case MOVE_TO -> Opcode.MOVE_TO;
          case MOVE_FROM -> Opcode.MOVE_FROM;
          case BORROW_GLOBAL -> Opcode.IMM_BORROW_GLOBAL;
          case BORROW_GLOBAL_MUT -> Opcode.MUT_BORROW_GLOBAL;
          case EXISTS -> Opcode.EXISTS;
        };
    values.pushAll(call.children(), frame);
    structs.storage(
        frame.spanOf(call),
        opcode,
        frame.type(call.resource()),
        call.children().size(),
        frame.typeOf(call));
  }

  private void expand(Typed.Call call, Frame frame) {
    emitter.spend();
    TypedFunction callee = lowering.body(call.function());
    Frame inner =
        frame.inlining(
            call.function(),
            frame.types(call.typeArguments()),
            frame.spanOf(call),
            lowering.module());
    for (int i = 0; i < call.children().size(); i++) {
      Typed argument = call.children().get(i);
      Variable parameter = callee.parameters().get(i);
      Frame.Inlined lambda =
          parameter.type() instanceof Type.Function ? lambdaOf(argument, frame) : null;
      if (lambda != null) {
        inner.bind(parameter, lambda);
      } else {
        values.push(argument, frame);
        // A function value keeps the abilities that the parameter, written with lambdas in mind,
        // omits.
        Type type =
            parameter.type() instanceof Type.Function
                ? heldType(argument, frame)
                : inner.type(parameter.type());
        emitter.store(frame.spanOf(argument), inner.declare(parameter, type, emitter));
      }
    }
    values.push(callee.body(), inner);
  }

  private static Type heldType(Typed expr, Frame frame) {
    return expr instanceof Typed.Local local
            && frame.binding(local.variable()) instanceof Frame.Held held
        ? held.local().type()
        : frame.typeOf(expr);
  }

  /** The lambda that an expression is, or that it names as an inline function's parameter. */
  private static Frame.@Nullable Inlined lambdaOf(Typed node, Frame frame) {
    Typed expr = node.actual();
    if (expr instanceof Typed.Lambda lambda) {
      return new Frame.Inlined(lambda, frame);
    }
    return expr instanceof Typed.Local local
            && frame.binding(local.variable()) instanceof Frame.Inlined inlined
        ? inlined
        : null;
  }

  void invoke(Typed.Invoke invoke, Frame frame) {
    Frame.Inlined inlined =
        invoke.function() instanceof Typed.Local ? lambdaOf(invoke.function(), frame) : null;
    if (inlined != null) {
      expand(inlined, invoke.arguments(), frame);
      return;
    }
    Span span = frame.spanOf(invoke);
    Type type = frame.typeOf(invoke.function());
    List<Typed> operands = new ArrayList<>(invoke.children());
    int last = invoke.arguments().size() - 1;
    if (last >= 0 && LateRead.applies(operands.get(last), invoke.function())) {
      Typed argument = operands.remove(last);
      values.pushAll(operands, frame);
      Local function = emitter.keep(span, type);
      values.push(argument, frame);
      emitter.use(span, function);
    } else {
      values.pushAll(operands, frame);
    }
    if (type instanceof Type.Struct wrapper) {
      structs.unpack(span, wrapper, wrapper.symbol().variants().get(0));
      type = requireNonNull(wrapper.wrappedFunction());
    }
    emitter.emit(
        span,
        Opcode.CALL_CLOSURE,
        new Operand.Signature(type, 0),
        invoke.children().size(),
        frame.typeOf(invoke));
  }

  private void expand(Frame.Inlined inlined, List<Typed> arguments, Frame frame) {
    emitter.spend();
    Frame inner = inlined.scope().nested(Frame.Role.INLINE_LAMBDA);
    for (int i = 0; i < arguments.size(); i++) {
      values.push(arguments.get(i), frame);
      patterns.declareAndBind(
          inlined.lambda().parameters().get(i), frame.typeOf(arguments.get(i)), inner);
    }
    values.push(inlined.lambda().body(), inner);
  }
}
