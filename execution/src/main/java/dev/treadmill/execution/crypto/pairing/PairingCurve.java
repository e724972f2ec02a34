package dev.treadmill.execution.crypto.pairing;

import dev.treadmill.execution.crypto.field.Fq12;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A curve of embedding degree 12 with its optimal ate pairing. G2 lies on a sextic twist. */
public abstract class PairingCurve {
  private final Group<Residue> g1;
  private final Group<Fq2> g2;
  private final Fq12.Extension extension;

  /** The hard part of the final exponent, in base q, where a power of q costs next to nothing. */
  private final List<BigInteger> hardDigits = new ArrayList<>();

  private @Nullable Fq12 targetGenerator;

  /**
   * A curve whose pairing is the textbook's to the power of {@code excess}. The short addition
   * chains that Aptos's library uses give such a power, and contracts can see it.
   */
  PairingCurve(Group<Residue> g1, Group<Fq2> g2, Fq2 xi, BigInteger excess) {
    this.g1 = g1;
    this.g2 = g2;
    this.extension = new Fq12.Extension(xi);
    BigInteger q = xi.real().modulus();
    BigInteger cyclotomic = q.pow(4).subtract(q.pow(2)).add(BigInteger.ONE);
    for (BigInteger rest = cyclotomic.divide(g1.order()).multiply(excess);
        rest.signum() > 0;
        rest = rest.divide(q)) {
      hardDigits.add(rest.mod(q));
    }
  }

  public Group<Residue> g1() {
    return g1;
  }

  public Group<Fq2> g2() {
    return g2;
  }

  /** The one of the scalars' field. */
  public Residue fr() {
    return new Residue(BigInteger.ONE, g1.order());
  }

  /** The one of the coordinates' field. */
  public Residue fq() {
    return fq12().coordinates().get(0);
  }

  /** The one of the field in which pairings lie. */
  public Fq12 fq12() {
    return extension.one();
  }

  /** The pairing of the two generators. */
  public synchronized Fq12 targetGenerator() {
    if (targetGenerator == null) {
      targetGenerator = pair(List.of(g1.generator()), List.of(g2.generator()));
    }
    return targetGenerator;
  }

  /** The product of the pairings of each point of G1 with its partner in G2. */
  public Fq12 pair(List<Point<Residue>> left, List<Point<Fq2>> right) {
    Fq12 product = fq12();
    for (int i = 0; i < left.size(); i++) {
      if (!left.get(i).isInfinity() && !right.get(i).isInfinity()) {
        product = product.multiply(miller(new MillerLoop(this, left.get(i), right.get(i))));
      }
    }
    Fq12 unitary = product.conjugate().multiply(product.invert());
    return hardPart(unitary.frobenius().frobenius().multiply(unitary));
  }

  /** Runs the loop for as long as this curve needs, and gives its value. */
  abstract Fq12 miller(MillerLoop loop);

  /**
   * Carries the three parts of a line from the twist to the curve, up to a factor in a subfield.
   */
  abstract Fq12 untwist(Fq2 constant, Fq2 xPart, Fq2 yPart);

  Fq12.Extension extension() {
    return extension;
  }

  /** Raises to all digits at once, with a table of the products of each subset of their bases. */
  private Fq12 hardPart(Fq12 value) {
    List<Fq12> subsets = new ArrayList<>(List.of(fq12()));
    Fq12 base = value;
    for (int digit = 0; digit < hardDigits.size(); digit++) {
      subsets.addAll(subsets.stream().map(base::multiply).toList());
      base = base.frobenius();
    }
    Fq12 power = fq12();
    for (int bit = fq().modulus().bitLength() - 1; bit >= 0; bit--) {
      int subset = 0;
      for (int digit = 0; digit < hardDigits.size(); digit++) {
        subset |= hardDigits.get(digit).testBit(bit) ? 1 << digit : 0;
      }
      power = power.square().multiply(subsets.get(subset));
    }
    return power;
  }
}
