package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.Constant;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.SignatureToken.Primitive;
import dev.treadmill.move.bytecode.VerificationException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.move.StatusCode;

/** A constant is a primitive other than a signer, or a vector of such, in canonical BCS. */
final class Constants {
  private Constants() {}

  static void check(CompiledUnit unit) {
    for (Constant constant : unit.pools().constants()) {
      SignatureToken innermost = constant.type();
      while (innermost instanceof SignatureToken.Vector vector) {
        innermost = vector.element();
      }
      if (!(innermost instanceof Primitive) || innermost == Primitive.SIGNER) {
        throw new VerificationException(
            StatusCode.INVALID_CONSTANT_TYPE,
            "No constant can be a " + TypeNames.of(unit, constant.type()) + ".");
      }
      try {
        BcsReader in = new BcsReader(constant.data().unwrap());
        skip(in, constant.type());
        in.expectEnd();
      } catch (BcsException e) {
        throw new VerificationException(
            StatusCode.MALFORMED_CONSTANT_DATA,
            "A constant is no " + TypeNames.of(unit, constant.type()) + ". " + e.getMessage());
      }
    }
  }

  private static void skip(BcsReader in, SignatureToken type) {
    if (type instanceof SignatureToken.Vector vector) {
      for (int count = in.length(); count > 0; count--) {
        skip(in, vector.element());
      }
    } else if (type == Primitive.BOOL) {
      in.bool();
    } else {
      in.fixed(type == Primitive.ADDRESS ? Address.LENGTH : ((Primitive) type).bits() / Byte.SIZE);
    }
  }
}
