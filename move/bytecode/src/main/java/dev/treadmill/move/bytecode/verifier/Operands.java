package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.bytecode.Opcode.Operand;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.move.StatusCode;
import java.util.List;

/** Each instruction exists in the unit's version, and agrees with the member that it names. */
final class Operands {
  private static final long MAX_PACKED_ELEMENTS = 65_535;

  private Operands() {}

  static void check(Body body) {
    body.walk(instruction -> check(body.unit(), instruction));
  }

  private static void check(CompiledUnit unit, Instruction instruction) {
    Opcode opcode = instruction.opcode();
    if (opcode.since() > unit.version()) {
      throw new VerificationException(
          StatusCode.FEATURE_NOT_ENABLED,
          opcode + " needs bytecode version " + opcode.since() + ".");
    }
    switch (opcode.operand()) {
      case FUNCTION -> {
        FunctionHandle handle = unit.functionHandle(unit.member(instruction));
        checkGeneric(opcode, handle.typeParameters());
        int maskLength = Long.SIZE - Long.numberOfLeadingZeros(instruction.immediate());
        if (maskLength > unit.signature(handle.parameters()).size()) {
          throw new VerificationException(
              StatusCode.INVALID_CLOSURE_MASK,
              "A closure captures a parameter that does not exist.");
        }
      }
      case STRUCT, FIELD, VARIANT, VARIANT_FIELD -> {
        int owner = unit.owner(opcode.operand(), unit.member(instruction));
        checkGeneric(
            opcode,
            unit.structHandle(unit.definitions().structs().get(owner).handle()).typeParameters());
      }
      default -> {
        if (opcode.operand() == Operand.SIGNATURE
            && Long.compareUnsigned(instruction.immediate(), MAX_PACKED_ELEMENTS) > 0) {
          throw new VerificationException(
              StatusCode.CONSTRAINT_NOT_SATISFIED,
              opcode + " takes at most " + MAX_PACKED_ELEMENTS + " elements.");
        }
      }
    }
  }

  private static void checkGeneric(Opcode opcode, List<?> typeParameters) {
    if (opcode.isGeneric() == typeParameters.isEmpty()) {
      throw new VerificationException(
          StatusCode.GENERIC_MEMBER_OPCODE_MISMATCH,
          opcode + " is used on a member with " + typeParameters.size() + " type parameters.");
    }
  }
}
