package dev.treadmill.move.compiler.lower;

import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.ir.Callee;
import dev.treadmill.move.compiler.ir.Op;
import dev.treadmill.move.compiler.ir.Operand;
import dev.treadmill.move.compiler.model.Arithmetic;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Operator;
import dev.treadmill.move.compiler.typing.Typed;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import java.util.Locale;

/** Lowers arithmetic, comparisons and casts. */
record Operators(Lowering lowering, Emitter emitter, Values values) {
  static boolean isUnary(Typed expr) {
    return expr instanceof Typed.Not || expr instanceof Typed.Negate || expr instanceof Typed.Cast;
  }

  void unary(Typed.Unary expr, Frame frame) {
    Span span = frame.spanOf(expr);
    Type.Primitive type = (Type.Primitive) frame.typeOf(expr);
    values.push(expr.operand(), frame);
    if (expr instanceof Typed.Cast && frame.typeOf(expr.operand()).equals(type)) {
      return;
    }
    boolean folded =
        emitter.fold(
            span,
            1,
            type,
            operands ->
                operands.get(0) instanceof Value.Int integer
                    ? Arithmetic.checked(
                        type,
                        expr instanceof Typed.Negate ? integer.value().negate() : integer.value())
                    : new Value.Bool(!((Value.Bool) operands.get(0)).value()));
    if (!folded) {
      Opcode opcode =
          expr instanceof Typed.Not
              ? Opcode.NOT
              : expr instanceof Typed.Negate
                  ? Opcode.NEGATE
                  : Instruction.cast(type.token()).opcode();
      emitter.emit(span, opcode, null, 1, type);
    }
  }

  void binary(Typed.Binary binary, Frame frame) {
    Type operands = frame.typeOf(binary.left());
    if (binary.operator().isOrdering()
        && !(operands instanceof Type.Primitive primitive && primitive.isInteger())) {
      compare(binary, operands, frame);
    } else {
      values.pushAll(binary.children(), frame);
      apply(frame.spanOf(binary), binary.operator(), operands, frame.typeOf(binary));
    }
  }

  /** Applies an operator to the top two values, of which the left is of type {@code left}. */
  void apply(Span span, Operator operator, Type left, Type result) {
    if (!emitter.fold(
        span,
        2,
        result,
        operands -> Arithmetic.apply(operator, left, operands.get(0), operands.get(1)))) {
      emitter.emit(span, opcode(operator), null, 2, result);
    }
  }

  private static Opcode opcode(Operator operator) {
    return switch (operator) {
      case OR -> Opcode.OR;
      case AND -> Opcode.AND;
      case EQ -> Opcode.EQ;
      case NEQ -> Opcode.NEQ;
      case LT -> Opcode.LT;
      case GT -> Opcode.GT;
      case LE -> Opcode.LE;
      case GE -> Opcode.GE;
      case BIT_OR -> Opcode.BIT_OR;
      case XOR -> Opcode.XOR;
      case BIT_AND -> Opcode.BIT_AND;
      case SHL -> Opcode.SHL;
      case SHR -> Opcode.SHR;
      case ADD -> Opcode.ADD;
      case SUB -> Opcode.SUB;
      case MUL -> Opcode.MUL;
      case DIV -> Opcode.DIV;
      case MOD -> Opcode.MOD;
    };
  }

  /**
   * The machine orders only integers; for the rest, {@code a < b} is {@code compare(&a,
   * &b).is_lt()}.
   */
  private void compare(Typed.Binary binary, Type type, Frame frame) {
    Span span = frame.spanOf(binary);
    lowering.module().require(LanguageVersion.V2_2, "ordering other values than integers", span);
    FunctionSymbol compare = ofCmp("compare", span);
    FunctionSymbol test = ofCmp("is_" + binary.operator().name().toLowerCase(Locale.ROOT), span);
    Emitter.Operands operands = emitter.operands();
    for (Typed operand : binary.children()) {
      values.push(operand, frame);
      if (!(type instanceof Type.Reference)) {
        emitter.add(new Op.Borrow(span, emitter.keep(span, type), false));
      }
      operands.pushed(span, new Type.Reference(false, type.referent()));
    }
    operands.gather();
    Type ordering = compare.signature().result();
    emitter.emit(
        span,
        Opcode.CALL,
        new Operand.Function(Callee.of(compare), List.of(type.referent()), 0),
        2,
        ordering);
    emitter.add(new Op.Borrow(span, emitter.keep(span, ordering), false));
    emitter.emit(
        span,
        Opcode.CALL,
        new Operand.Function(Callee.of(test), List.of(), 0),
        1,
        Type.Primitive.BOOL);
  }

  private FunctionSymbol ofCmp(String name, Span span) {
    ModuleSymbol cmp = lowering.module().program().module(ModuleId.framework("cmp"));
    if (cmp != null && cmp.member(name) instanceof FunctionSymbol function) {
      return function;
    }
    throw new Rejection(
        span,
        "ordering values other than integers needs `std::cmp`: add MoveStdlib to the dependencies");
  }
}
