package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.syntax.Operator;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Computes operators as the VM does. Where the VM would abort, the result is null. */
public final class Arithmetic {
  private Arithmetic() {}

  /** Applies {@code operator} to two values, of which the left is of {@code type}. */
  public static @Nullable Value apply(Operator operator, Type type, Value left, Value right) {
    if (operator.isEquality()) {
      return new Value.Bool(left.equals(right) == (operator == Operator.EQ));
    }
    if (!(left instanceof Value.Int x
        && right instanceof Value.Int y
        && type instanceof Type.Primitive integer)) {
      return null;
    }
    BigInteger a = x.value();
    BigInteger b = y.value();
    return switch (operator) {
      case LT -> new Value.Bool(a.compareTo(b) < 0);
      case GT -> new Value.Bool(a.compareTo(b) > 0);
      case LE -> new Value.Bool(a.compareTo(b) <= 0);
      case GE -> new Value.Bool(a.compareTo(b) >= 0);
      case ADD -> checked(integer, a.add(b));
      case SUB -> checked(integer, a.subtract(b));
      case MUL -> checked(integer, a.multiply(b));
      case DIV -> b.signum() == 0 ? null : checked(integer, a.divide(b));
      case MOD ->
          b.signum() == 0 || !integer.holds(a.divide(b)) ? null : new Value.Int(a.remainder(b));
      case BIT_OR -> new Value.Int(a.or(b));
      case BIT_AND -> new Value.Int(a.and(b));
      case XOR -> new Value.Int(a.xor(b));
      case SHL ->
          b.intValue() >= integer.bits()
              ? null
              : new Value.Int(a.shiftLeft(b.intValue()).and(integer.max()));
      case SHR -> b.intValue() >= integer.bits() ? null : new Value.Int(a.shiftRight(b.intValue()));
      case OR, AND, EQ, NEQ -> null;
    };
  }

  /** {@code value} as an integer of {@code type}, if it fits. */
  public static @Nullable Value checked(Type.Primitive type, BigInteger value) {
    return type.holds(value) ? new Value.Int(value) : null;
  }
}
