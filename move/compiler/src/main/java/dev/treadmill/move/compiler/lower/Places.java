package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Local;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Operator;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.move.compiler.typing.Variable;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers reads, borrows and writes of variables, fields, elements and resources. */
final class Places {
  private static final Set<Operator> COMMUTATIVE =
      EnumSet.of(Operator.ADD, Operator.MUL, Operator.BIT_OR, Operator.BIT_AND, Operator.XOR);

  private final Lowering lowering;
  private final Emitter emitter;
  private final Values values;
  private final Structs structs;
  private final Operators operators;

  /** If this routine is a lambda's, the outer locals that it uses and its parameters for them. */
  private final Map<Frame.Held, Local> captures = new LinkedHashMap<>();

  Places(Lowering lowering, Emitter emitter, Values values, Structs structs, Operators operators) {
    this.lowering = lowering;
    this.emitter = emitter;
    this.values = values;
    this.structs = structs;
    this.operators = operators;
  }

  /** Whether an expression is a place that is reached through a reference. */
  static boolean isPlace(Typed expr) {
    return expr instanceof Typed.Select
        || expr instanceof Typed.Deref
        || expr instanceof Typed.Element
        || expr instanceof Typed.Indexed
        || expr instanceof Typed.Resource;
  }

  Map<Frame.Held, Local> captures() {
    return captures;
  }

  /** This routine's local for a variable, which it captures if it belongs to an outer one. */
  Local local(Frame.Held held) {
    Local local = held.local();
    return held.owner().equals(emitter)
        ? local
        : captures.computeIfAbsent(
            held, outer -> emitter.newLocal(local.type(), local.name(), local.span()));
  }

  /** The local for a variable that is about to be changed. */
  Local changeable(Variable variable, Span span, Frame frame) {
    Frame.Binding binding = frame.binding(variable);
    if (binding instanceof Frame.Held held && held.owner().equals(emitter)) {
      return held.local();
    }
    String reason =
        binding instanceof Frame.Held
            ? "a function value captures it by value"
            : binding instanceof Frame.Viewed
                ? "a guard only looks at what it matches"
                : "it stands for a lambda that is inlined";
    throw new Rejection(span, "`" + variable.name() + "` cannot be changed here: " + reason);
  }

  void read(Typed.Local variable, Frame frame) {
    Frame.Binding binding = frame.binding(variable.variable());
    if (binding instanceof Frame.Held held) {
      emitter.add(new Op.Use(frame.spanOf(variable), local(held), variable.transfer()));
    } else if (binding instanceof Frame.Inlined inlined) {
      lowering
          .module()
          .warn(
              Diagnostic.refusedByAptos(
                      frame.spanOf(variable), "an inline function's lambda as a value")
                  .hint("call it, or pass it to another inline function"));
      values.closures().push(inlined.lambda(), inlined.scope());
    } else {
      readThroughReference(variable, frame);
    }
  }

  void readThroughReference(Typed place, Frame frame) {
    Span span = frame.spanOf(place);
    Type type = frame.typeOf(place);
    if (!type.has(Ability.COPY)) {
      lowering.report(
          TypeRules.lacking(span, type, AbilitySet.of(Ability.COPY), "cannot be copied out of here")
              .hint("borrow it with `&`, or take the whole apart"));
    }
    reference(place, false, frame);
    emitter.emit(span, Opcode.READ_REF, null, 1, type);
  }

  void borrow(Typed.Borrow borrow, Frame frame) {
    Typed place = borrow.operand().actual();
    boolean mutable = borrow.type().mutable();
    Span span = frame.spanOf(borrow);
    // As on Aptos, `&*r` and `&mut *r` borrow a copy unless they are just `r`.
    boolean copies =
        place instanceof Typed.Deref deref
            && deref.operand().type().isMutableReference() != mutable
            && (mutable || frame.typeOf(place).has(Ability.COPY));
    Type actual =
        copies ? borrowTemporary(place, mutable, frame) : reference(place, mutable, span, frame);
    emitter.weaken(span, actual, frame.typeOf(borrow));
  }

  private Type.Reference reference(Typed place, boolean mutable, Frame frame) {
    return reference(place, mutable, frame.spanOf(place), frame);
  }

  /** Pushes a reference to a place, and returns its type, which may be more mutable than asked. */
  private Type.Reference reference(Typed node, boolean mutable, Span span, Frame frame) {
    Typed place = node.actual();
    Type.Reference type = new Type.Reference(mutable, frame.typeOf(place));
    if (place instanceof Typed.Local variable && variable.transfer() == Typed.Transfer.INFERRED) {
      Frame.Binding binding = frame.binding(variable.variable());
      if (mutable) {
        emitter.add(new Op.Borrow(span, changeable(variable.variable(), span, frame), true));
      } else if (binding instanceof Frame.Held held) {
        emitter.add(new Op.Borrow(span, local(held), false));
      } else if (binding instanceof Frame.Viewed viewed) {
        emitter.use(span, local(viewed.reference()));
      } else {
        borrowTemporary(place, false, frame);
      }
    } else if (place instanceof Typed.Deref deref) {
      return base(deref.operand(), mutable, frame);
    } else if (place instanceof Typed.Select select) {
      boolean ofCopy = mutable && select.isOfCopy();
      Type.Reference whole =
          ofCopy
              ? borrowTemporary(select.operand(), true, frame)
              : base(select.operand(), mutable, frame);
      structs.borrowNamedField(span, whole, select.field(), mutable);
    } else if (place instanceof Typed.Element element) {
      baseAndIndices(element, mutable, frame);
      emitter.emit(
          span,
          mutable ? Opcode.VEC_MUT_BORROW : Opcode.VEC_IMM_BORROW,
          new Operand.Signature(type.target(), 0),
          2,
          type);
    } else if (place instanceof Typed.Indexed indexed) {
      return callIndexFunction(indexed, mutable, frame);
    } else if (place instanceof Typed.Resource resource) {
      values.push(resource.operand(), frame);
      structs.storage(
          span,
          mutable ? Opcode.MUT_BORROW_GLOBAL : Opcode.IMM_BORROW_GLOBAL,
          type.target(),
          1,
          type);
    } else {
      borrowTemporary(place, mutable, frame);
    }
    return type;
  }

  private Type.Reference borrowTemporary(Typed expr, boolean mutable, Frame frame) {
    Span span = frame.spanOf(expr);
    values.push(expr, frame);
    emitter.add(new Op.Borrow(span, emitter.keep(span, frame.typeOf(expr)), mutable));
    return new Type.Reference(mutable, frame.typeOf(expr));
  }

  /** Pushes an expression that is a reference, or else a reference to it. */
  Type.Reference base(Typed expr, boolean mutable, Frame frame) {
    if (frame.typeOf(expr) instanceof Type.Reference type) {
      values.push(expr, frame);
      return type;
    }
    return reference(expr, mutable, frame);
  }

  private void baseAndIndices(Typed place, boolean mutable, Frame frame) {
    Span span = frame.spanOf(place);
    List<Typed> parts = place.children();
    Emitter.Operands operands = emitter.operands();
    Type.Reference base = base(parts.get(0), mutable, frame);
    Type.Reference wanted = new Type.Reference(mutable, base.target());
    emitter.weaken(span, base, wanted);
    operands.pushed(span, wanted);
    values.pushAll(parts.subList(1, parts.size()), frame);
    operands.gather();
  }

  private Type.Reference callIndexFunction(Typed.Indexed place, boolean mutable, Frame frame) {
    Span span = frame.spanOf(place);
    FunctionSymbol function = mutable ? place.borrowMut() : place.borrow();
    if (function == null) {
      throw new Rejection(
          span,
          "`"
              + place.base().type().referent()
              + "` has no "
              + (mutable ? "mutable" : "immutable")
              + " index function");
    }
    Type.Reference type = new Type.Reference(mutable, frame.typeOf(place));
    baseAndIndices(place, mutable, frame);
    emitter.emit(
        span,
        Opcode.CALL,
        new Operand.Function(Callee.of(function), frame.types(place.typeArguments()), 0),
        place.children().size(),
        type);
    return type;
  }

  /**
   * The new value is computed first and the place second, also in a compound assignment. See {@link
   * LateRead} for the exception.
   */
  void update(Typed.Update update, Frame frame) {
    Span span = frame.spanOf(update);
    Typed place = update.place().actual();
    Type type = frame.typeOf(place);
    Operator operator = update.operator();
    if (operator == null && LateRead.applies(update.value(), place)) {
      Local target = emitter.keep(span, reference(place, true, frame));
      values.push(update.value(), frame);
      emitter.use(span, target);
      emitter.emit(span, Opcode.WRITE_REF, null, 2, Type.Tuple.UNIT);
      return;
    }
    Emitter.Operands operands = emitter.operands();
    values.push(update.value(), frame);
    Local right = null;
    if (operator == null || COMMUTATIVE.contains(operator)) {
      operands.pushed(span, type);
    } else {
      right = emitter.keep(span, frame.typeOf(update.value()));
    }
    if (operator != null && place instanceof Typed.Local variable) {
      Local local = changeable(variable.variable(), span, frame);
      emitter.use(span, local);
      combine(span, operator, right, type);
      emitter.store(span, local);
      return;
    }
    Type reference = reference(place, true, frame);
    operands.gather();
    if (operator != null) {
      Local target = emitter.keep(span, reference);
      emitter.use(span, target);
      emitter.emit(span, Opcode.READ_REF, null, 1, type);
      combine(span, operator, right, type);
      emitter.use(span, target);
    }
    emitter.emit(span, Opcode.WRITE_REF, null, 2, Type.Tuple.UNIT);
  }

  /** Applies an operator to the old value, and {@code right} or else the value beneath it. */
  private void combine(Span span, Operator operator, @Nullable Local right, Type type) {
    if (right != null) {
      emitter.use(span, right);
    }
    operators.apply(span, operator, type, type);
  }
}
