package dev.treadmill.move.vm.value;

import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.math.BigInteger;
import java.util.Locale;

/** Move's checked integer arithmetic. Only integers of 128 and 256 bits are {@link BigInteger}s. */
public final class Arithmetic {
  private static final BigInteger TWO_TO_THE_64 = BigInteger.ONE.shiftLeft(Long.SIZE);

  private Arithmetic() {}

  /** The largest value of an unsigned word type, as bits. */
  public static long max(ValueKind type) {
    return -1L >>> (Long.SIZE - type.bits);
  }

  static boolean less(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  public static long add(long a, long b, long max) {
    if (less(max - a, b)) {
      throw outOfRange("The sum");
    }
    return a + b;
  }

  public static long subtract(long a, long b) {
    if (less(a, b)) {
      throw outOfRange("The difference");
    }
    return a - b;
  }

  public static long multiply(long a, long b, long max) {
    long unsignedHigh = Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
    if (unsignedHigh != 0 || less(max, a * b)) {
      throw outOfRange("The product");
    }
    return a * b;
  }

  public static long divide(long a, long b) {
    return Long.divideUnsigned(a, divisor(b));
  }

  public static long remainder(long a, long b) {
    return Long.remainderUnsigned(a, divisor(b));
  }

  public static long shiftLeft(long a, long distance, long max) {
    return (a << distance(distance, Long.bitCount(max))) & max;
  }

  public static long shiftRight(long a, long distance, long max) {
    return a >>> distance(distance, Long.bitCount(max));
  }

  /** An operation on signed words. {@code NEGATE} ignores {@code b}. */
  public static long signed(Opcode operation, long a, long b, ValueKind type) {
    long result;
    try {
      result =
          switch (operation) {
            case ADD -> Math.addExact(a, b);
            case SUB -> Math.subtractExact(a, b);
            case MUL -> Math.multiplyExact(a, b);
            case NEGATE -> Math.negateExact(a);
            case DIV -> b == -1 ? Math.negateExact(a) : a / divisor(b);
            // Like the quotient that it belongs to, the least value modulo -1 overflows.
            case MOD -> a - b * signed(Opcode.DIV, a, b, type);
            default -> throw unsupported(operation, type);
          };
    } catch (ArithmeticException e) {
      throw outOfRange("The result");
    }
    if (!fitsSigned(result, type)) {
      throw outOfRange("The result");
    }
    return result;
  }

  /** An operation on integers of 128 or 256 bits. {@code NEGATE} ignores {@code b}. */
  public static BigInteger wide(Opcode operation, BigInteger a, BigInteger b, ValueKind type) {
    boolean divides = operation == Opcode.DIV || operation == Opcode.MOD;
    if (divides && a.bitLength() < Long.SIZE - 1 && b.bitLength() < Long.SIZE - 1) {
      // Wide types mostly hold small numbers, which BigInteger is slow to divide.
      return BigInteger.valueOf(signed(operation, a.longValue(), b.longValue(), ValueKind.I64));
    }
    BigInteger result =
        switch (operation) {
          case ADD -> a.add(b);
          case SUB -> a.subtract(b);
          case MUL -> a.multiply(b);
          case NEGATE -> a.negate();
          case DIV -> a.divide(divisor(b));
          case MOD ->
              b.signum() < 0
                  ? a.subtract(b.multiply(wide(Opcode.DIV, a, b, type)))
                  : a.remainder(divisor(b));
          case BIT_AND -> a.and(b);
          case BIT_OR -> a.or(b);
          case XOR -> a.xor(b);
          case SHL -> truncate(a.shiftLeft(distance(b.longValue(), type.bits)), type.bits);
          case SHR -> a.shiftRight(distance(b.longValue(), type.bits));
          default -> throw unsupported(operation, type);
        };
    if (!fits(result, type)) {
      throw outOfRange("The result");
    }
    return result;
  }

  public static long castWord(long word, ValueKind from, ValueKind to) {
    // A negative word is a negative number or a huge u64, and the two have no type in common.
    boolean fits =
        (word >= 0 || from.isSigned() == to.isSigned())
            && (to.isSigned() ? fitsSigned(word, to) : !less(max(to), word));
    if (!fits) {
      throw badCast(widen(word, from), to);
    }
    return word;
  }

  public static BigInteger castWide(BigInteger value, ValueKind to) {
    if (!fits(value, to)) {
      throw badCast(value, to);
    }
    return value;
  }

  public static BigInteger widen(long word, ValueKind type) {
    BigInteger value = BigInteger.valueOf(word);
    return word >= 0 || type.isSigned() ? value : value.add(TWO_TO_THE_64);
  }

  static boolean fits(BigInteger value, ValueKind type) {
    return type.isSigned()
        ? value.bitLength() < type.bits
        : value.signum() >= 0 && value.bitLength() <= type.bits;
  }

  static StatusException unsupported(Opcode operation, ValueKind type) {
    return new StatusException(
        StatusCode.ARITHMETIC_ERROR, operation + " is not defined for " + name(type) + ".");
  }

  private static boolean fitsSigned(long value, ValueKind type) {
    int unused = Long.SIZE - type.bits;
    return (value << unused) >> unused == value;
  }

  private static BigInteger truncate(BigInteger value, int bits) {
    return value.bitLength() <= bits
        ? value
        : value.subtract(value.shiftRight(bits).shiftLeft(bits));
  }

  private static long divisor(long b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return b;
  }

  private static BigInteger divisor(BigInteger b) {
    if (b.signum() == 0) {
      throw divisionByZero();
    }
    return b;
  }

  private static int distance(long distance, int bits) {
    if (distance >= bits) {
      throw error("An integer of " + bits + " bits cannot be shifted by " + distance + ".");
    }
    return (int) distance;
  }

  private static StatusException divisionByZero() {
    return error("The divisor is zero.");
  }

  private static StatusException outOfRange(String what) {
    return error(what + " does not fit its type.");
  }

  private static StatusException badCast(BigInteger value, ValueKind to) {
    return error(value + " cannot be cast to " + name(to) + ".");
  }

  private static String name(ValueKind type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  private static StatusException error(String detail) {
    return new StatusException(StatusCode.ARITHMETIC_ERROR, detail);
  }
}
