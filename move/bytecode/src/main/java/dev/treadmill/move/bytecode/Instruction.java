package dev.treadmill.move.bytecode;

import java.math.BigInteger;

/**
 * An opcode with its operands. {@link Opcode#operand()} says which of them it has.
 *
 * @param index a table index, a local or a branch target
 * @param immediate a closure's mask, or the element count of {@code VEC_PACK} or {@code VEC_UNPACK}
 * @param literal the integer that an {@code LD_} instruction loads
 */
public record Instruction(Opcode opcode, int index, long immediate, BigInteger literal) {
  public static Instruction of(Opcode opcode) {
    return of(opcode, 0, 0);
  }

  public static Instruction of(Opcode opcode, int index) {
    return of(opcode, index, 0);
  }

  public static Instruction of(Opcode opcode, int index, long immediate) {
    return new Instruction(opcode, index, immediate, BigInteger.ZERO);
  }

  /** Loads {@code value} as an integer of the given type. */
  public static Instruction load(SignatureToken.Primitive type, BigInteger value) {
    boolean fits =
        type.isSigned()
            ? value.bitLength() < type.bits()
            : value.signum() >= 0 && value.bitLength() <= type.bits();
    if (!fits) {
      throw new IllegalArgumentException(value + " does not fit " + type + ".");
    }
    return new Instruction(Opcode.valueOf("LD_" + type.name()), 0, 0, value);
  }

  /** Casts any integer to the given type. */
  public static Instruction cast(SignatureToken.Primitive type) {
    return of(Opcode.valueOf("CAST_" + type.name()));
  }

  @Override
  public String toString() {
    return switch (opcode.operand()) {
      case NONE -> opcode.name();
      case LITERAL -> opcode + " " + literal;
      default -> opcode + " " + index + (opcode.hasImmediate() ? " " + immediate : "");
    };
  }
}
