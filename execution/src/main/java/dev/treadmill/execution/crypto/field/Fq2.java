package dev.treadmill.execution.crypto.field;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** A complex number over a prime field whose order is 3 modulo 4, so that -1 has no root in it. */
public record Fq2(Residue real, Residue imaginary) implements FieldElement<Fq2> {
  public static Fq2 of(Residue real) {
    return new Fq2(real, real.valueOf(BigInteger.ZERO));
  }

  @Override
  public Fq2 add(Fq2 other) {
    return new Fq2(real.add(other.real), imaginary.add(other.imaginary));
  }

  @Override
  public Fq2 subtract(Fq2 other) {
    return new Fq2(real.subtract(other.real), imaginary.subtract(other.imaginary));
  }

  @Override
  public Fq2 multiply(Fq2 other) {
    return new Sum().plus(this, other).reduce(this);
  }

  public Fq2 scale(Residue factor) {
    return new Fq2(real.multiply(factor), imaginary.multiply(factor));
  }

  @Override
  public Fq2 negate() {
    return new Fq2(real.negate(), imaginary.negate());
  }

  @Override
  public Fq2 square() {
    return new Fq2(
        real.add(imaginary).multiply(real.subtract(imaginary)), real.add(real).multiply(imaginary));
  }

  @Override
  public Fq2 invert() {
    return conjugate().scale(norm().invert());
  }

  /** This to the power of the prime. */
  public Fq2 conjugate() {
    return new Fq2(real, imaginary.negate());
  }

  /** A root x + yi of a + bi has 2x² = a ± √(a² + b²) and 2xy = b. */
  public Optional<Fq2> squareRoot() {
    if (imaginary.isZero()) {
      return real.squareRoot()
          .map(Fq2::of)
          .or(() -> real.negate().squareRoot().map(y -> new Fq2(imaginary, y)));
    }
    Residue half = real.valueOf(BigInteger.TWO).invert();
    return norm()
        .squareRoot()
        .flatMap(
            length ->
                real.add(length)
                    .multiply(half)
                    .squareRoot()
                    .or(() -> real.subtract(length).multiply(half).squareRoot()))
        .map(x -> new Fq2(x, imaginary.multiply(half).multiply(x.invert())));
  }

  @Override
  public boolean isZero() {
    return real.isZero() && imaginary.isZero();
  }

  @Override
  public Fq2 valueOf(BigInteger integer) {
    return of(real.valueOf(integer));
  }

  @Override
  public List<Residue> coordinates() {
    return List.of(real, imaginary);
  }

  @Override
  public Fq2 withCoordinates(List<Residue> coordinates) {
    return new Fq2(coordinates.get(0), coordinates.get(1));
  }

  private Residue norm() {
    return real.square().add(imaginary.square());
  }

  /** A sum of products that is reduced once, since a reduction costs several multiplications. */
  static final class Sum {
    private BigInteger real = BigInteger.ZERO;
    private BigInteger imaginary = BigInteger.ZERO;

    Sum plus(Fq2 x, Fq2 y) {
      if (!x.isZero() && !y.isZero()) {
        plus(x.real.value(), x.imaginary.value(), y.real.value(), y.imaginary.value());
      }
      return this;
    }

    Sum plus(Sum x, Fq2 y) {
      plus(x.real, x.imaginary, y.real.value(), y.imaginary.value());
      return this;
    }

    Fq2 reduce(Fq2 field) {
      return new Fq2(field.real.valueOf(real), field.real.valueOf(imaginary));
    }

    private void plus(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
      real = real.add(a.multiply(c)).subtract(b.multiply(d));
      imaginary = imaginary.add(a.multiply(d)).add(b.multiply(c));
    }
  }
}
