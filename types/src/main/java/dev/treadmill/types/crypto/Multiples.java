package dev.treadmill.types.crypto;

import static dev.treadmill.types.crypto.EdwardsPoint.ADDEND_SIZE;

import java.util.Arrays;

/**
 * Multiplies one point by scalars, which it takes as signed digits of {@code width} bits.
 * Immutable.
 *
 * <p>A row holds the multiples that one digit can stand for. With a single row, the sum is doubled
 * between digits. With a row for each digit, nothing is left to do but one addition each.
 */
final class Multiples {
  /** A reduced scalar has 253 bits, and signed digits may carry into one more. */
  private static final int SCALAR_BITS = 254;

  private static final int NARROWEST = 4;

  private static final ThreadLocal<int[]> PICKED =
      ThreadLocal.withInitial(() -> new int[digitCount(NARROWEST) * ADDEND_SIZE]);

  private final int width;
  private final int[][] rows;

  private Multiples(EdwardsPoint point, int width, int rowCount) {
    this.width = width;
    this.rows = new int[rowCount][];
    EdwardsPoint unit = point;
    for (int row = 0; row < rowCount; row++) {
      int[] step = EdwardsPoint.addends(unit);
      EdwardsPoint[] multiples = new EdwardsPoint[1 << (width - 1)];
      multiples[0] = unit;
      for (int i = 1; i < multiples.length; i++) {
        multiples[i] = multiples[i - 1].copy();
        multiples[i].add(step, 0);
      }
      rows[row] = EdwardsPoint.addends(multiples);
      unit = multiples[multiples.length - 1];
      unit.twice();
    }
  }

  /** Quick to make, for a point that is multiplied once. */
  static Multiples few(EdwardsPoint point) {
    return new Multiples(point, NARROWEST, 1);
  }

  /**
   * Quick to use. The width is from 4 to 8; each bit saves a little time, and nearly doubles the
   * size.
   */
  static Multiples all(EdwardsPoint point, int width) {
    return new Multiples(point, width, digitCount(width));
  }

  /** The point times a little-endian scalar below 2^253. */
  EdwardsPoint times(byte[] scalar) {
    EdwardsPoint sum = new EdwardsPoint();
    if (rows.length > 1) {
      addTo(sum, scalar);
      return sum;
    }
    int[] digits = digits(scalar);
    for (int i = digits.length - 1; i >= 0; i--) {
      for (int bit = 0; bit < width; bit++) {
        sum.twice();
      }
      addDigit(sum, digits[i], rows[0], offsetOf(digits[i]));
    }
    return sum;
  }

  /** Adds the point times the scalar to {@code sum}. It needs {@link #all} the multiples. */
  void addTo(EdwardsPoint sum, byte[] scalar) {
    int[] digits = digits(scalar);
    // A table is seldom in the processor's cache. Fetched together, its misses overlap.
    int[] picked = PICKED.get();
    for (int i = 0; i < digits.length; i++) {
      System.arraycopy(rows[i], offsetOf(digits[i]), picked, i * ADDEND_SIZE, ADDEND_SIZE);
    }
    for (int i = 0; i < digits.length; i++) {
      addDigit(sum, digits[i], picked, i * ADDEND_SIZE);
    }
  }

  private static int offsetOf(int digit) {
    return Math.max(0, Math.abs(digit) - 1) * ADDEND_SIZE;
  }

  private static void addDigit(EdwardsPoint sum, int digit, int[] addends, int offset) {
    if (digit > 0) {
      sum.add(addends, offset);
    } else if (digit < 0) {
      sum.subtract(addends, offset);
    }
  }

  /** The lowest first, each above -2^(width - 1) and at most 2^(width - 1). */
  private int[] digits(byte[] scalar) {
    byte[] padded = Arrays.copyOf(scalar, scalar.length + 1);
    int[] digits = new int[digitCount(width)];
    int carry = 0;
    for (int i = 0, bit = 0; i < digits.length; i++, bit += width) {
      int pair = (padded[bit >> 3] & 0xff) | (padded[(bit >> 3) + 1] & 0xff) << 8;
      int digit = ((pair >> (bit & 7)) & ((1 << width) - 1)) + carry;
      carry = digit > 1 << (width - 1) ? 1 : 0;
      digits[i] = digit - (carry << width);
    }
    return digits;
  }

  private static int digitCount(int width) {
    return (SCALAR_BITS + width - 1) / width;
  }
}
