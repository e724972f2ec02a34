package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.FieldElement;
import java.math.BigInteger;
import java.util.List;

/**
 * A point of a curve y² = x³ + b, in Jacobian coordinates: (x, y, z) stands for (x/z², y/z³), and
 * for infinity if z is zero. The group law does not depend on b.
 */
public final class Point<F extends FieldElement<F>> {
  private final F x;
  private final F y;
  private final F z;

  private Point(F x, F y, F z) {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  static <F extends FieldElement<F>> Point<F> at(F x, F y) {
    return new Point<>(x, y, x.one());
  }

  /** The coordinates of a point other than infinity. */
  record Affine<F extends FieldElement<F>>(F x, F y) {}

  Affine<F> affine() {
    F inverse = z.invert();
    F squared = inverse.square();
    return new Affine<>(x.multiply(squared), y.multiply(squared).multiply(inverse));
  }

  /** The neutral element of this point's curve. */
  public Point<F> infinity() {
    return new Point<>(x, y, z.valueOf(BigInteger.ZERO));
  }

  public boolean isInfinity() {
    return z.isZero();
  }

  public Point<F> negate() {
    return new Point<>(x, y.negate(), z);
  }

  public Point<F> add(Point<F> other) {
    if (isInfinity() || other.isInfinity()) {
      return isInfinity() ? other : this;
    }
    // Both points are brought to one denominator.
    F mine = z.square();
    F theirs = other.z.square();
    F fromX = x.multiply(theirs);
    F fromY = y.multiply(theirs).multiply(other.z);
    F run = other.x.multiply(mine).subtract(fromX);
    F rise = other.y.multiply(mine).multiply(z).subtract(fromY);
    if (run.isZero()) {
      return rise.isZero() ? twice() : infinity();
    }
    F runSquared = run.square();
    F runCubed = runSquared.multiply(run);
    F scaledX = fromX.multiply(runSquared);
    F sumX = rise.square().subtract(runCubed).subtract(doubled(scaledX));
    F sumY = rise.multiply(scaledX.subtract(sumX)).subtract(fromY.multiply(runCubed));
    return new Point<>(sumX, sumY, z.multiply(other.z).multiply(run));
  }

  public Point<F> twice() {
    F xSquared = x.square();
    F rise = doubled(xSquared).add(xSquared);
    F run = doubled(y);
    F halfRunSquared = run.multiply(y);
    F scaledX = doubled(x.multiply(halfRunSquared));
    F sumX = rise.square().subtract(doubled(scaledX));
    F sumY = rise.multiply(scaledX.subtract(sumX)).subtract(doubled(halfRunSquared.square()));
    return new Point<>(sumX, sumY, run.multiply(z));
  }

  /** The factor is not negative. */
  public Point<F> multiply(BigInteger factor) {
    return combine(List.of(this), List.of(factor));
  }

  /** The sum of each point times its factor. All terms share their doublings. */
  Point<F> combine(List<Point<F>> points, List<BigInteger> factors) {
    Point<F> sum = infinity();
    int bits = factors.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
    for (int bit = bits - 1; bit >= 0; bit--) {
      sum = sum.twice();
      for (int i = 0; i < points.size(); i++) {
        sum = factors.get(i).testBit(bit) ? sum.add(points.get(i)) : sum;
      }
    }
    return sum;
  }

  /** Whether the two are the same point, whatever their coordinates. */
  public boolean sameAs(Point<F> other) {
    return add(other.negate()).isInfinity();
  }

  private F doubled(F value) {
    return value.add(value);
  }
}
