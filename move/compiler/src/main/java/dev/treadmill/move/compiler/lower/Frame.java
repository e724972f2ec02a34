package dev.treadmill.move.compiler.lower;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.ir.Block;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.typing.LoopTarget;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the names in a typed body stand for in one expansion of it. An inline function has a frame
 * for each call, and a lambda for each time it is expanded or lifted.
 */
final class Frame {
  private final Role role;
  private final FunctionSymbol function;
  private final List<Type> typeArguments;
  private final @Nullable Frame enclosing;
  private final @Nullable Frame caller;
  private final @Nullable Span callSite;
  private final Map<Variable, Binding> variables = new HashMap<>();
  private final Map<LoopTarget, Loop> loops = new HashMap<>();

  enum Role {
    /** The body of a routine, which {@code return} leaves. */
    ROUTINE,
    INLINE_FUNCTION,
    INLINE_LAMBDA
  }

  sealed interface Binding {}

  /** The variable is a local of {@code owner}. A routine made from a lambda inside captures it. */
  record Held(Local local, Emitter owner) implements Binding {}

  /** A guard's view of a value that its arm has not taken yet: a local that refers to it. */
  record Viewed(Held reference) implements Binding {}

  /** An inline function's parameter that was given a lambda. */
  record Inlined(Typed.Lambda lambda, Frame scope) implements Binding {}

  record Loop(Block next, Block end, List<Local> results) {}

  private Frame(
      Role role,
      FunctionSymbol function,
      List<Type> typeArguments,
      @Nullable Frame enclosing,
      @Nullable Frame caller,
      @Nullable Span callSite) {
    this.role = role;
    this.function = function;
    this.typeArguments = typeArguments;
    this.enclosing = enclosing;
    this.caller = caller;
    this.callSite = callSite;
  }

  static Frame of(FunctionSymbol function) {
    return new Frame(Role.ROUTINE, function, List.of(), null, null, null);
  }

  /**
   * The frame for a call of an inline function from this one. The code of another module's function
   * is put down to the call, where the author of this module can act on its errors.
   */
  Frame inlining(FunctionSymbol callee, List<Type> arguments, Span call, ModuleSymbol into) {
    for (Frame frame = this; frame != null; frame = frame.caller) {
      if (frame.function.equals(callee)) {
        throw new Rejection(
            call,
            "the inline function `"
                + callee
                + "` calls itself, so it could never be fully expanded");
      }
    }
    if (arguments.stream().anyMatch(Type::isOversized)) {
      throw new Rejection(
          call, "a type argument of this has more than " + Type.MAX_PARTS + " parts");
    }
    return new Frame(
        Role.INLINE_FUNCTION,
        callee,
        arguments,
        null,
        this,
        callee.module().equals(into) ? null : call);
  }

  /** A frame that sees this one's variables, for a lambda written here. */
  Frame nested(Role nestedRole) {
    return new Frame(nestedRole, function, typeArguments, this, caller, callSite);
  }

  Role role() {
    return role;
  }

  Type type(Type written) {
    return written.substitute(typeArguments);
  }

  Type.Struct type(Type.Struct written) {
    return written.substitute(typeArguments);
  }

  List<Type> types(List<Type> written) {
    return Type.substitute(written, typeArguments);
  }

  Type typeOf(Typed expr) {
    return type(expr.type());
  }

  Span span(Span written) {
    return callSite == null ? written : callSite.standingFor(written);
  }

  Span spanOf(Typed expr) {
    return span(expr.span());
  }

  /** Gives a variable a new local of the routine being built. */
  Local declare(Variable variable, Emitter emitter) {
    return declare(variable, type(variable.type()), emitter);
  }

  Local declare(Variable variable, Type type, Emitter emitter) {
    String name = callSite == null ? variable.name().text() : null;
    Local local = emitter.newLocal(type, name, span(variable.name().span()));
    bind(variable, new Held(local, emitter));
    return local;
  }

  void bind(Variable variable, Binding binding) {
    variables.put(variable, binding);
  }

  Binding binding(Variable variable) {
    Binding binding = variables.get(variable);
    return binding != null ? binding : requireNonNull(enclosing).binding(variable);
  }

  void bind(LoopTarget target, Loop loop) {
    loops.put(target, loop);
  }

  Loop loop(LoopTarget target) {
    return requireNonNull(loops.get(target));
  }
}
