package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.Fq12;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;

/** Walks to a multiple of a point of G2, and multiplies up each step's line at a point of G1. */
final class MillerLoop {
  private final PairingCurve curve;
  private final Point.Affine<Residue> at;
  private final Point.Affine<Fq2> start;
  private Point.Affine<Fq2> position;
  private Fq12 value;

  MillerLoop(PairingCurve curve, Point<Residue> at, Point<Fq2> start) {
    this.curve = curve;
    this.at = at.affine();
    this.start = start.affine();
    this.position = this.start;
    this.value = curve.fq12();
  }

  Point.Affine<Fq2> start() {
    return start;
  }

  Fq12 value() {
    return value;
  }

  /** The multiple is far below the group's order, so no line on the way is vertical. */
  void walkTo(BigInteger multiple) {
    for (int bit = multiple.bitLength() - 2; bit >= 0; bit--) {
      value = value.square();
      Fq2 xSquared = position.x().square();
      Fq2 rise = xSquared.add(xSquared).add(xSquared);
      follow(rise.multiply(position.y().add(position.y()).invert()), position);
      if (multiple.testBit(bit)) {
        add(start);
      }
    }
  }

  void add(Point.Affine<Fq2> other) {
    Fq2 run = other.x().subtract(position.x());
    follow(other.y().subtract(position.y()).multiply(run.invert()), other);
  }

  private void follow(Fq2 slope, Point.Affine<Fq2> other) {
    Fq2 constant = slope.multiply(position.x()).subtract(position.y());
    value = value.multiply(curve.untwist(constant, slope.scale(at.x()).negate(), Fq2.of(at.y())));
    Fq2 x = slope.square().subtract(position.x()).subtract(other.x());
    position = new Point.Affine<>(x, constant.subtract(slope.multiply(x)));
  }
}
