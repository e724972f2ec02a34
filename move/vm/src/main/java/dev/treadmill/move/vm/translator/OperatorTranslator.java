package dev.treadmill.move.vm.translator;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.translator.Op.Kind;
import dev.treadmill.move.vm.translator.OpBuilder.Operand;
import dev.treadmill.move.vm.value.Arithmetic;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.move.vm.value.Values;

/** Picks the op for an arithmetic, logical or comparing instruction from its operands' type. */
final class OperatorTranslator {
  private final OpBuilder out;
  private final GasSchedule prices;

  OperatorTranslator(OpBuilder out, GasSchedule prices) {
    this.prices = prices;
    this.out = out;
  }

  void translate(Opcode opcode) {
    Operand right = out.pop();
    if (opcode.hasIntegerType()) {
      MoveType to = MoveType.of(opcode.integerType());
      out.produce(Kind.CAST, right.cell(), 0, to).type(to).detail(right.type().kind());
      return;
    }
    switch (opcode) {
      case NOT -> out.produce(Kind.NOT, right.cell(), 0, MoveType.BOOL);
      case NEGATE -> arithmetic(opcode, right, right);
      case EQ, NEQ -> equality(out.pop(), right, opcode == Opcode.NEQ);
      case LT, LE -> ordering(out.pop(), right, opcode == Opcode.LE);
      case GT, GE -> ordering(right, out.pop(), opcode == Opcode.GE);
      default -> arithmetic(opcode, out.pop(), right);
    }
  }

  private void equality(Operand left, Operand right, boolean negated) {
    MoveType type = left.type();
    if (type.isWord()) {
      out.charge(prices.perValueUnit * 2 * Values.BASE_SIZE);
    }
    out.produce(
            type.isWord() ? Kind.EQUAL_WORDS : Kind.EQUAL, left.cell(), right.cell(), MoveType.BOOL)
        .immediate(negated ? 1 : 0)
        .type(type);
  }

  private void ordering(Operand lesser, Operand greater, boolean orEqual) {
    ValueKind type = lesser.type().kind();
    if (type.isWord()) {
      out.produce(
              orEqual ? Kind.LESS_OR_EQUAL : Kind.LESS,
              lesser.cell(),
              greater.cell(),
              MoveType.BOOL)
          .immediate(type.isSigned() ? 0 : Long.MIN_VALUE);
    } else {
      out.produce(Kind.COMPARE_WIDE, lesser.cell(), greater.cell(), MoveType.BOOL)
          .immediate(orEqual ? 1 : 0);
    }
  }

  private void arithmetic(Opcode opcode, Operand left, Operand right) {
    MoveType type = left.type();
    if (type.isWord() && !type.kind().isSigned()) {
      out.produce(unsigned(opcode), left.cell(), right.cell(), type)
          .immediate(Arithmetic.max(type.kind()));
    } else {
      out.produce(type.isWord() ? Kind.SIGNED : Kind.WIDE, left.cell(), right.cell(), type)
          .type(type)
          .detail(opcode);
    }
  }

  private static Kind unsigned(Opcode opcode) {
    return switch (opcode) {
      case ADD -> Kind.ADD;
      case SUB -> Kind.SUBTRACT;
      case MUL -> Kind.MULTIPLY;
      case DIV -> Kind.DIVIDE;
      case MOD -> Kind.REMAINDER;
      case SHL -> Kind.SHIFT_LEFT;
      case SHR -> Kind.SHIFT_RIGHT;
      case AND, BIT_AND -> Kind.AND;
      case OR, BIT_OR -> Kind.OR;
      case XOR -> Kind.XOR;
      default -> throw new IllegalArgumentException(opcode + " is no operator on unsigned words.");
    };
  }
}
