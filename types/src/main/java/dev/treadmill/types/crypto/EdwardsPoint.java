package dev.treadmill.types.crypto;

import static org.bouncycastle.math.ec.rfc7748.X25519Field.apm;
import static org.bouncycastle.math.ec.rfc7748.X25519Field.mul;
import static org.bouncycastle.math.ec.rfc7748.X25519Field.normalize;
import static org.bouncycastle.math.ec.rfc7748.X25519Field.one;
import static org.bouncycastle.math.ec.rfc7748.X25519Field.sqr;

import dev.treadmill.types.Hex;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc7748.X25519Field;

/**
 * A point on Ed25519's curve that is changed in place, in the extended coordinates of RFC 8032,
 * section 5.1.4. Its running time depends on its values, so it must never see a secret.
 */
final class EdwardsPoint {
  static final int ENCODED_LENGTH = 32;

  private static final int LIMBS = X25519Field.SIZE;

  /** The constant of the curve, -121665/121666. */
  private static final int[] D =
      element(Hex.decode("a3785913ca4deb75abd841414d0a700098e879777940c78c73fe6f2bee6c0352"));

  /** The ints of a point in the form that is cheapest to add: (y + x)/2, (y - x)/2 and dxy. */
  static final int ADDEND_SIZE = 3 * LIMBS;

  private final int[] x = new int[LIMBS];
  private final int[] y = new int[LIMBS];
  private final int[] z = new int[LIMBS];
  private final int[] t = new int[LIMBS];

  // The RFC's intermediate values, kept to spare the collector.
  private final int[] e = new int[LIMBS];
  private final int[] f = new int[LIMBS];
  private final int[] g = new int[LIMBS];
  private final int[] h = new int[LIMBS];

  /** The neutral element. */
  EdwardsPoint() {
    one(y);
    one(z);
  }

  /** Reads the first 32 bytes. Like Aptos, it takes a y that is not reduced. */
  static Optional<EdwardsPoint> decode(byte[] encoded) {
    EdwardsPoint point = new EdwardsPoint();
    X25519Field.copy(element(encoded), 0, point.y, 0);
    int[] numerator = new int[LIMBS];
    int[] denominator = new int[LIMBS];
    sqr(point.y, numerator);
    mul(numerator, D, denominator);
    X25519Field.subOne(numerator);
    X25519Field.addOne(denominator);
    if (!X25519Field.sqrtRatioVar(numerator, denominator, point.x)) {
      return Optional.empty();
    }
    normalize(point.x);
    if (isOdd(point.x) != (encoded[ENCODED_LENGTH - 1] < 0)) {
      X25519Field.negate(point.x, point.x);
    }
    mul(point.x, point.y, point.t);
    return Optional.of(point);
  }

  /** The points as addends, one after another, for the price of one inversion. */
  static int[] addends(EdwardsPoint... points) {
    int[][] productBefore = new int[points.length][];
    int[] running = new int[LIMBS];
    one(running);
    for (int i = 0; i < points.length; i++) {
      productBefore[i] = running.clone();
      mul(running, points[i].z, running);
    }
    mul(running, 2, running);
    X25519Field.invVar(running, running);
    int[] addends = new int[points.length * ADDEND_SIZE];
    for (int i = points.length - 1; i >= 0; i--) {
      points[i].writeAddend(times(running, productBefore[i]), addends, i * ADDEND_SIZE);
      mul(running, points[i].z, running);
    }
    return addends;
  }

  byte[] encode() {
    int[] inverse = new int[LIMBS];
    X25519Field.invVar(z, inverse);
    int[] affineX = times(x, inverse);
    int[] affineY = times(y, inverse);
    normalize(affineX);
    normalize(affineY);
    byte[] encoded = new byte[ENCODED_LENGTH];
    X25519Field.encode(affineY, encoded, 0);
    encoded[ENCODED_LENGTH - 1] |= (byte) (isOdd(affineX) ? 0x80 : 0);
    return encoded;
  }

  EdwardsPoint copy() {
    EdwardsPoint copy = new EdwardsPoint();
    X25519Field.copy(x, 0, copy.x, 0);
    X25519Field.copy(y, 0, copy.y, 0);
    X25519Field.copy(z, 0, copy.z, 0);
    X25519Field.copy(t, 0, copy.t, 0);
    return copy;
  }

  EdwardsPoint negate() {
    X25519Field.negate(x, x);
    X25519Field.negate(t, t);
    return this;
  }

  void add(int[] addends, int offset) {
    combine(addends, offset, offset + LIMBS);
    apm(z, t, g, f);
    finish();
  }

  /** Negating an addend swaps its first two parts, and flips the sign of the third. */
  void subtract(int[] addends, int offset) {
    combine(addends, offset + LIMBS, offset);
    apm(z, t, f, g);
    finish();
  }

  void twice() {
    X25519Field.add(x, y, e);
    sqr(e, e);
    sqr(x, x);
    sqr(y, y);
    apm(x, y, h, g);
    X25519Field.sub(h, e, e);
    sqr(z, f);
    X25519Field.add(f, f, f);
    X25519Field.add(f, g, f);
    // A factor may be the sum of two elements, and these are of more.
    X25519Field.carry(e);
    X25519Field.carry(f);
    finish();
  }

  private void combine(int[] addends, int sum, int difference) {
    System.arraycopy(addends, sum, e, 0, LIMBS);
    System.arraycopy(addends, difference, f, 0, LIMBS);
    System.arraycopy(addends, Math.max(sum, difference) + LIMBS, g, 0, LIMBS);
    apm(y, x, y, x);
    mul(y, e, y);
    mul(x, f, x);
    mul(t, g, t);
    apm(y, x, h, e);
  }

  private void writeAddend(int[] inverseOfTwiceZ, int[] addends, int offset) {
    mul(x, inverseOfTwiceZ, e);
    mul(y, inverseOfTwiceZ, f);
    apm(f, e, g, h);
    mul(e, f, e);
    mul(e, D, e);
    mul(e, 4, e);
    System.arraycopy(g, 0, addends, offset, LIMBS);
    System.arraycopy(h, 0, addends, offset + LIMBS, LIMBS);
    System.arraycopy(e, 0, addends, offset + 2 * LIMBS, LIMBS);
  }

  private void finish() {
    mul(e, f, x);
    mul(g, h, y);
    mul(f, g, z);
    mul(e, h, t);
  }

  private static int[] element(byte[] encoded) {
    int[] element = new int[LIMBS];
    X25519Field.decode255(encoded, element);
    return element;
  }

  private static int[] times(int[] left, int[] right) {
    int[] product = new int[LIMBS];
    mul(left, right, product);
    return product;
  }

  private static boolean isOdd(int[] normalized) {
    return (normalized[0] & 1) == 1;
  }
}
