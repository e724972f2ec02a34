package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.FieldElement;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The subgroup of prime order on a curve y² = x³ + b, with the encodings of that curve's points.
 */
public final class Group<F extends FieldElement<F>> {
  private final F b;
  private final Point<F> generator;
  private final BigInteger order;
  private final Function<F, Optional<F>> squareRoot;
  private final PointFormat format;

  Group(
      F b,
      Point<F> generator,
      BigInteger order,
      Function<F, Optional<F>> squareRoot,
      PointFormat format) {
    this.b = b;
    this.generator = generator;
    this.order = order;
    this.squareRoot = squareRoot;
    this.format = format;
  }

  public Point<F> generator() {
    return generator;
  }

  public BigInteger order() {
    return order;
  }

  /** Whether a point of the curve is in the subgroup. */
  public boolean contains(Point<F> point) {
    return point.multiply(order).isInfinity();
  }

  /** The sum of each point times its factor. */
  public Point<F> combine(List<Point<F>> points, List<BigInteger> factors) {
    return generator.combine(points, factors);
  }

  public int byteLength(boolean compressed) {
    return (compressed ? 1 : 2) * b.byteLength();
  }

  public byte[] encode(Point<F> point, boolean compressed) {
    return format.encode(this, point, compressed);
  }

  /** A point of the curve, which may be outside the subgroup. */
  public Optional<Point<F>> decode(byte[] bytes, boolean compressed) {
    return bytes.length == byteLength(compressed)
        ? format.decode(this, bytes.clone(), compressed)
        : Optional.empty();
  }

  /** Reads a coordinate, with its least significant byte first. */
  Optional<F> coordinate(byte[] bytes) {
    return b.decode(bytes);
  }

  Optional<Point<F>> pointAt(F x, F y) {
    return y.square().equals(rightSide(x)) ? Optional.of(Point.at(x, y)) : Optional.empty();
  }

  /** Of the two points with this x, the one whose y is the greater or the lesser. */
  Optional<Point<F>> pointAt(F x, boolean upper) {
    return squareRoot
        .apply(rightSide(x))
        .map(y -> Point.at(x, y.isUpperHalf() == upper ? y : y.negate()));
  }

  private F rightSide(F x) {
    return x.square().multiply(x).add(b);
  }
}
