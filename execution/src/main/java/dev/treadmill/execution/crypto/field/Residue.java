package dev.treadmill.execution.crypto.field;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.util.BigIntegers;

/** An integer modulo a prime. */
public record Residue(BigInteger value, BigInteger modulus) implements FieldElement<Residue> {
  public Residue {
    if (value.signum() < 0 || value.compareTo(modulus) >= 0) {
      value = value.mod(modulus);
    }
  }

  @Override
  public Residue add(Residue other) {
    BigInteger sum = value.add(other.value);
    return valueOf(sum.compareTo(modulus) < 0 ? sum : sum.subtract(modulus));
  }

  @Override
  public Residue subtract(Residue other) {
    BigInteger difference = value.subtract(other.value);
    return valueOf(difference.signum() < 0 ? difference.add(modulus) : difference);
  }

  @Override
  public Residue multiply(Residue other) {
    return valueOf(value.multiply(other.value));
  }

  @Override
  public Residue negate() {
    return valueOf(modulus.subtract(value));
  }

  @Override
  public Residue square() {
    return multiply(this);
  }

  @Override
  public Residue invert() {
    return valueOf(BigIntegers.modOddInverseVar(modulus, value));
  }

  @Override
  public Residue pow(BigInteger exponent) {
    return valueOf(value.modPow(exponent, modulus));
  }

  /** A square root, for a modulus that is 3 modulo 4. */
  public Optional<Residue> squareRoot() {
    Residue root = pow(modulus.add(BigInteger.ONE).shiftRight(2));
    return root.square().equals(this) ? Optional.of(root) : Optional.empty();
  }

  @Override
  public boolean isZero() {
    return value.signum() == 0;
  }

  @Override
  public Residue valueOf(BigInteger integer) {
    return new Residue(integer, modulus);
  }

  @Override
  public List<Residue> coordinates() {
    return List.of(this);
  }

  @Override
  public Residue withCoordinates(List<Residue> coordinates) {
    return coordinates.get(0);
  }
}
