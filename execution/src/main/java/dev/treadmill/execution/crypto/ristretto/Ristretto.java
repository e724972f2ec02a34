package dev.treadmill.execution.crypto.ristretto;

import cafe.cryptography.curve25519.CompressedRistretto;
import cafe.cryptography.curve25519.Constants;
import cafe.cryptography.curve25519.InvalidEncodingException;
import cafe.cryptography.curve25519.RistrettoElement;
import cafe.cryptography.curve25519.Scalar;
import dev.treadmill.execution.crypto.field.LittleEndian;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Joins the library's points to scalars that are {@link Residue}s, which can be inverted. */
public final class Ristretto {
  /** The length of a point's encoding, and of a scalar's. */
  public static final int BYTES = 32;

  /** The one of the scalars' field. */
  public static final Residue ONE =
      new Residue(
          BigInteger.ONE,
          BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493")));

  public static final Residue ZERO = ONE.valueOf(BigInteger.ZERO);

  private Ristretto() {}

  /** The scalar of a little-endian number of any length. */
  public static Residue reduce(byte[] bytes) {
    return ONE.valueOf(LittleEndian.read(bytes));
  }

  /** Empty unless the bytes are the one encoding of a point. */
  public static Optional<RistrettoElement> decode(byte[] bytes) {
    if (bytes.length != BYTES) {
      return Optional.empty();
    }
    try {
      return Optional.of(new CompressedRistretto(bytes).decompress());
    } catch (InvalidEncodingException e) {
      return Optional.empty();
    }
  }

  public static byte[] encode(RistrettoElement point) {
    return point.compress().toByteArray();
  }

  public static RistrettoElement multiplyBase(Residue factor) {
    return Constants.RISTRETTO_GENERATOR_TABLE.multiply(Scalar.fromBits(factor.encode()));
  }

  public static RistrettoElement multiply(RistrettoElement point, Residue factor) {
    return point.multiply(Scalar.fromBits(factor.encode()));
  }

  /** A sum of multiples of points, which share their doublings. */
  public static final class Sum {
    private final List<RistrettoElement> points = new ArrayList<>();
    private final List<BigInteger> factors = new ArrayList<>();

    public Sum plus(Residue factor, RistrettoElement point) {
      factors.add(factor.value());
      points.add(point);
      return this;
    }

    /** Pippenger's method: in each window of bits, points with the same digit are added first. */
    public RistrettoElement total() {
      int width = Math.max(1, BigInteger.valueOf(points.size()).bitLength() - 3);
      RistrettoElement total = RistrettoElement.IDENTITY;
      for (int window = ONE.modulus().bitLength() / width; window >= 0; window--) {
        for (int i = 0; i < width; i++) {
          total = total.dbl();
        }
        RistrettoElement[] buckets = buckets(window * width, width);
        RistrettoElement fromHereUp = RistrettoElement.IDENTITY;
        for (int digit = buckets.length - 1; digit > 0; digit--) {
          fromHereUp = fromHereUp.add(buckets[digit]);
          total = total.add(fromHereUp);
        }
      }
      return total;
    }

    private RistrettoElement[] buckets(int lowestBit, int width) {
      RistrettoElement[] buckets = new RistrettoElement[1 << width];
      Arrays.fill(buckets, RistrettoElement.IDENTITY);
      for (int i = 0; i < points.size(); i++) {
        int digit = factors.get(i).shiftRight(lowestBit).intValue() & (buckets.length - 1);
        if (digit != 0) {
          buckets[digit] = buckets[digit].add(points.get(i));
        }
      }
      return buckets;
    }
  }
}
