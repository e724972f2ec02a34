package dev.treadmill.execution.crypto.field;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A polynomial in w of degree below 6 over {@link Fq2}, where w⁶ is a constant ξ. */
public record Fq12(Extension extension, List<Fq2> terms) implements FieldElement<Fq12> {
  public static final int DEGREE = 6;

  /** Encodings list the terms as a tower does: Fq6 is built on v = w², and Fq12 on that. */
  private static final List<Integer> TOWER_ORDER = List.of(0, 2, 4, 1, 3, 5);

  /** The field that one ξ gives. */
  public static final class Extension {
    private final Fq2 xi;
    private final List<Fq2> frobeniusFactors;

    /** {@code xi} is neither a square nor a cube. */
    public Extension(Fq2 xi) {
      this.xi = xi;
      Fq2 step = xi.pow(xi.real().modulus().divide(BigInteger.valueOf(DEGREE)));
      this.frobeniusFactors =
          Stream.iterate(xi.one(), each -> each.multiply(step)).limit(DEGREE).toList();
    }

    /** The c for which raising wⁿ to the power of the prime gives c·wⁿ. */
    public Fq2 frobeniusFactor(int n) {
      return frobeniusFactors.get(n);
    }

    /** The element with the given terms, by power of w. All others are zero. */
    public Fq12 of(Map<Integer, Fq2> terms) {
      Fq2 zero = xi.valueOf(BigInteger.ZERO);
      return build(n -> terms.getOrDefault(n, zero));
    }

    public Fq12 one() {
      return of(Map.of(0, xi.one()));
    }

    private Fq12 build(IntFunction<Fq2> term) {
      Fq2[] terms = new Fq2[DEGREE];
      Arrays.setAll(terms, term);
      return new Fq12(this, List.of(terms));
    }
  }

  @Override
  public Fq12 add(Fq12 other) {
    return extension.build(n -> terms.get(n).add(other.terms.get(n)));
  }

  @Override
  public Fq12 subtract(Fq12 other) {
    return extension.build(n -> terms.get(n).subtract(other.terms.get(n)));
  }

  @Override
  public Fq12 multiply(Fq12 other) {
    return extension.build(n -> productTerm(other, n));
  }

  @Override
  public Fq12 negate() {
    return extension.build(n -> terms.get(n).negate());
  }

  @Override
  public Fq12 square() {
    return multiply(this);
  }

  /** This times its five conjugates over {@link Fq2} lies in that field, where it is inverted. */
  @Override
  public Fq12 invert() {
    Fq12 conjugate = this;
    Fq12 others = one();
    for (int i = 1; i < DEGREE; i++) {
      conjugate = conjugate.frobenius().frobenius();
      others = others.multiply(conjugate);
    }
    return others.multiply(extension.of(Map.of(0, productTerm(others, 0).invert())));
  }

  /** This to the power of the prime. */
  public Fq12 frobenius() {
    return extension.build(n -> terms.get(n).conjugate().multiply(extension.frobeniusFactor(n)));
  }

  /** This to the sixth power of the prime, which turns w into -w. */
  public Fq12 conjugate() {
    return extension.build(n -> n % 2 == 0 ? terms.get(n) : terms.get(n).negate());
  }

  @Override
  public boolean isZero() {
    return terms.stream().allMatch(Fq2::isZero);
  }

  @Override
  public Fq12 valueOf(BigInteger integer) {
    return extension.of(Map.of(0, extension.xi.valueOf(integer)));
  }

  @Override
  public List<Residue> coordinates() {
    return TOWER_ORDER.stream().flatMap(n -> terms.get(n).coordinates().stream()).toList();
  }

  @Override
  public Fq12 withCoordinates(List<Residue> coordinates) {
    return extension.build(
        n -> {
          int at = 2 * TOWER_ORDER.indexOf(n);
          return new Fq2(coordinates.get(at), coordinates.get(at + 1));
        });
  }

  private Fq2 productTerm(Fq12 other, int n) {
    Fq2.Sum direct = new Fq2.Sum();
    Fq2.Sum wrapped = new Fq2.Sum();
    for (int i = 0; i < DEGREE; i++) {
      (i <= n ? direct : wrapped).plus(terms.get(i), other.terms.get(Math.floorMod(n - i, DEGREE)));
    }
    return direct.plus(wrapped, extension.xi).reduce(extension.xi);
  }
}
