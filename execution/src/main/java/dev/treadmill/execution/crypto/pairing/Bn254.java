package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.Fq12;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.util.Map;

/** The Barreto-Naehrig curve y² = x³ + 3 of EIP-196 and EIP-197, also called alt_bn128. */
public final class Bn254 extends PairingCurve {
  /** The curve's parameter. Its other numbers are polynomials in this one. */
  private static final BigInteger Z = new BigInteger("4965661367192848881");

  private static final BigInteger Q = polynomial(36, 36, 24, 6, 1);
  private static final BigInteger ORDER = polynomial(36, 36, 18, 6, 1);
  private static final Fq2 XI = new Fq2(fq("9"), fq("1"));

  private static final Point<Fq2> G2_GENERATOR =
      Point.at(
          new Fq2(
              fq("10857046999023057135944570762232829481370756359578518086990519993285655852781"),
              fq("11559732032986387107991004021392285783925812861821192530917403151452391805634")),
          new Fq2(
              fq("8495653923123431417604973247489272438418190587263600148770280649306958101930"),
              fq("4082367875863433681332203403145435568316851327593401208105741076214120093531")));

  public static final Bn254 CURVE = new Bn254();

  private Bn254() {
    super(
        new Group<>(
            fq("3"), Point.at(fq("1"), fq("2")), ORDER, Residue::squareRoot, PointFormat.ARKWORKS),
        new Group<>(
            XI.invert().scale(fq("3")), G2_GENERATOR, ORDER, Fq2::squareRoot, PointFormat.ARKWORKS),
        XI,
        polynomial(12, 6, 2, 0));
  }

  @Override
  Fq12 miller(MillerLoop loop) {
    loop.walkTo(polynomial(6, 2));
    Point.Affine<Fq2> once = frobenius(loop.start());
    Point.Affine<Fq2> twice = frobenius(once);
    loop.add(once);
    loop.add(new Point.Affine<>(twice.x(), twice.y().negate()));
    return loop.value();
  }

  /** The twist's point (x, y) is the curve's (xw², yw³). */
  @Override
  Fq12 untwist(Fq2 constant, Fq2 xPart, Fq2 yPart) {
    return extension().of(Map.of(0, yPart, 1, xPart, 3, constant));
  }

  private Point.Affine<Fq2> frobenius(Point.Affine<Fq2> point) {
    return new Point.Affine<>(
        point.x().conjugate().multiply(extension().frobeniusFactor(2)),
        point.y().conjugate().multiply(extension().frobeniusFactor(3)));
  }

  /** The value at {@link #Z}, given the coefficients from the highest down. */
  private static BigInteger polynomial(int... coefficients) {
    BigInteger value = BigInteger.ZERO;
    for (int coefficient : coefficients) {
      value = value.multiply(Z).add(BigInteger.valueOf(coefficient));
    }
    return value;
  }

  private static Residue fq(String decimal) {
    return new Residue(new BigInteger(decimal), Q);
  }
}
