package dev.treadmill.execution.crypto.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.bouncycastle.util.BigIntegers;

/** An immutable element of a finite field. The operands of a method are of one field. */
public interface FieldElement<E extends FieldElement<E>> {
  E add(E other);

  E subtract(E other);

  E multiply(E other);

  E negate();

  E square();

  /** The inverse of an element that is not zero. */
  E invert();

  boolean isZero();

  /** The element of this one's field that an integer stands for. */
  E valueOf(BigInteger integer);

  /** The coordinates over the prime field, the least significant first. */
  List<Residue> coordinates();

  /** The element of this one's field that has the given {@link #coordinates}. */
  E withCoordinates(List<Residue> coordinates);

  default E one() {
    return valueOf(BigInteger.ONE);
  }

  /** The exponent is not negative. */
  default E pow(BigInteger exponent) {
    E base = multiply(one());
    E power = one();
    for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
      power = exponent.testBit(bit) ? power.square().multiply(base) : power.square();
    }
    return power;
  }

  /** Whether this is the greater of itself and its negative, which tells two square roots apart. */
  default boolean isUpperHalf() {
    boolean upper = false;
    for (Residue coordinate : coordinates()) {
      if (!coordinate.isZero()) {
        upper = coordinate.value().compareTo(coordinate.modulus().shiftRight(1)) > 0;
      }
    }
    return upper;
  }

  /** The length of an {@link #encode encoding} in this element's field. */
  default int byteLength() {
    List<Residue> coordinates = coordinates();
    return coordinates.size() * BigIntegers.getUnsignedByteLength(coordinates.get(0).modulus());
  }

  /** The coordinates, with the least significant byte of all first. */
  default byte[] encode() {
    List<Residue> coordinates = coordinates();
    int width = byteLength() / coordinates.size();
    ByteBuffer out = ByteBuffer.allocate(width * coordinates.size());
    coordinates.forEach(each -> out.put(LittleEndian.write(each.value(), width)));
    return out.array();
  }

  /** Reads an element of this one's field; empty unless the bytes are its one encoding. */
  default Optional<E> decode(byte[] bytes) {
    if (bytes.length != byteLength()) {
      return Optional.empty();
    }
    BigInteger modulus = coordinates().get(0).modulus();
    int width = BigIntegers.getUnsignedByteLength(modulus);
    List<Residue> read = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += width) {
      BigInteger value = LittleEndian.read(Arrays.copyOfRange(bytes, at, at + width));
      if (value.compareTo(modulus) >= 0) {
        return Optional.empty();
      }
      read.add(new Residue(value, modulus));
    }
    return Optional.of(withCoordinates(read));
  }

  /** An element of this one's field, all but uniformly. */
  default E random(Random source) {
    return withCoordinates(
        coordinates().stream()
            .map(each -> each.valueOf(new BigInteger(2 * each.modulus().bitLength(), source)))
            .toList());
  }
}
