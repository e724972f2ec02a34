package dev.treadmill.move.compiler.model;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** A value that is known while compiling. */
public sealed interface Value {
  record Int(BigInteger value) implements Value {
    public static Int of(long value) {
      return new Int(BigInteger.valueOf(value));
    }
  }

  record Bool(boolean value) implements Value {}

  record Account(Address address) implements Value {}

  record Vector(List<Value> elements) implements Value {
    public static Vector of(Bytes bytes) {
      List<Value> elements = new ArrayList<>(bytes.length());
      for (byte b : bytes.unwrap()) {
        elements.add(Int.of(Byte.toUnsignedInt(b)));
      }
      return new Vector(List.copyOf(elements));
    }
  }

  /** Whether a constant may be of this type. */
  static boolean canHave(Type type) {
    return type.head() instanceof Type.Vector vector
        ? canHave(vector.element())
        : type.head() instanceof Type.Primitive primitive && primitive != Type.Primitive.SIGNER;
  }

  /** Writes this value in BCS, as one of the given type. */
  default void write(Type type, BcsWriter out) {
    if (this instanceof Int integer) {
      out.integer(integer.value(), ((Type.Primitive) type).bits() / Byte.SIZE);
    } else if (this instanceof Bool bool) {
      out.bool(bool.value());
    } else if (this instanceof Account account) {
      account.address().write(out);
    } else {
      Type element = ((Type.Vector) type).element();
      out.list(((Vector) this).elements(), (value, writer) -> value.write(element, writer));
    }
  }
}
