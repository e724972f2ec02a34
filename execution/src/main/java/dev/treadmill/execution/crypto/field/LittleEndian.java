package dev.treadmill.execution.crypto.field;

import java.math.BigInteger;
import org.bouncycastle.util.BigIntegers;

/** Unsigned integers with their least significant byte first. */
public final class LittleEndian {
  private LittleEndian() {}

  public static BigInteger read(byte[] bytes) {
    return new BigInteger(1, reverse(bytes));
  }

  public static byte[] write(BigInteger value, int length) {
    return reverse(BigIntegers.asUnsignedByteArray(length, value));
  }

  /** A copy in the other byte order. */
  public static byte[] reverse(byte[] bytes) {
    return org.bouncycastle.util.Arrays.reverse(bytes);
  }
}
