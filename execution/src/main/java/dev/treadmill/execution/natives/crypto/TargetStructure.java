package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.crypto.field.Fq12;
import dev.treadmill.execution.crypto.pairing.PairingCurve;
import dev.treadmill.move.vm.natives.NativeContext;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Random;

/**
 * The group {@code Gt} in which pairings lie: the roots of one in {@code Fq12} of the curve's
 * order.
 */
final class TargetStructure extends Structure<Fq12> {
  private final PairingCurve curve;

  TargetStructure(PairingCurve curve, String pricePrefix) {
    super(
        Operation.prices(pricePrefix, operation -> operation.inTarget), curve.fq12().byteLength());
    this.curve = curve;
  }

  @Override
  BigInteger order() {
    return curve.g1().order();
  }

  @Override
  Fq12 zero() {
    return curve.fq12();
  }

  @Override
  Fq12 one() {
    return curve.targetGenerator();
  }

  @Override
  Fq12 add(Fq12 left, Fq12 right) {
    return left.multiply(right);
  }

  /** The group's order divides q⁶ + 1, so the conjugate is the inverse. */
  @Override
  Fq12 negate(Fq12 element) {
    return element.conjugate();
  }

  @Override
  Fq12 times(Fq12 element, BigInteger factor) {
    return element.pow(factor);
  }

  @Override
  Fq12 random(Random source) {
    return one().pow(curve.fr().random(source).value());
  }

  @Override
  Optional<Format<Fq12>> format(String name) {
    return name.equals("FormatGt")
        ? Optional.of(new Format<>(zero().byteLength(), this::encode, this::decode))
        : Optional.empty();
  }

  /** Whether an element of the field is in the group. */
  boolean contains(NativeContext context, Fq12 element) {
    charge(context, Operation.SCALE);
    return element.pow(order()).equals(zero());
  }

  private byte[] encode(NativeContext context, Fq12 element) {
    charge(context, Operation.ENCODE);
    return element.encode();
  }

  private Optional<Fq12> decode(NativeContext context, byte[] bytes) {
    charge(context, Operation.DECODE);
    Optional<Fq12> element = zero().decode(bytes);
    element.ifPresent(unused -> charge(context, Operation.EQUAL));
    return element.filter(each -> contains(context, each));
  }
}
