package dev.treadmill.types;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The 32 bytes that name an account, an object or a table. Ordered as a big-endian number. */
public final class Address implements Comparable<Address> {
  public static final int LENGTH = 32;
  public static final Address ZERO = of(0);

  /** Where the framework lives. */
  public static final Address ONE = of(1);

  private final byte[] bytes;
  private final int hash;

  private Address(byte[] bytes) {
    this.bytes = bytes;
    this.hash = Arrays.hashCode(bytes);
  }

  public static Address of(long number) {
    return new Address(ByteBuffer.allocate(LENGTH).putLong(LENGTH - Long.BYTES, number).array());
  }

  public static Address fromBytes(byte[] bytes) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException("An address has 32 bytes, not " + bytes.length + ".");
    }
    return new Address(Arrays.copyOf(bytes, LENGTH));
  }

  /** Reads 1 to 64 hex digits, with or without {@code 0x}. */
  public static Address parse(String text) {
    String digits = Hex.stripPrefix(text);
    if (digits.isEmpty() || digits.length() > 2 * LENGTH) {
      throw new IllegalArgumentException(
          "An address has 1 to 64 hex digits, not " + digits.length() + ".");
    }
    return new Address(Hex.decode("0x" + "0".repeat(2 * LENGTH - digits.length()) + digits));
  }

  /** As {@link #parse}, for what people type: it may have the {@code @} of Move's source. */
  public static Address parseLiteral(String text) {
    return parse(text.startsWith("@") ? text.substring(1) : text);
  }

  public static Address read(BcsReader in) {
    return new Address(in.fixed(LENGTH));
  }

  public void write(BcsWriter out) {
    out.fixed(bytes);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, LENGTH);
  }

  /** Whether this is one of {@code 0x0} to {@code 0xf}, which the chain keeps for itself. */
  public boolean isSpecial() {
    for (int i = 0; i < LENGTH - 1; i++) {
      if (bytes[i] != 0) {
        return false;
      }
    }
    return (bytes[LENGTH - 1] & 0xf0) == 0;
  }

  /** {@code 0x} and all 64 digits. */
  public String toLongString() {
    return Hex.encode(bytes);
  }

  /** {@code 0x} and the digits without leading zeros. */
  public String toShortString() {
    int zeros = 0;
    while (zeros < LENGTH - 1 && bytes[zeros] == 0) {
      zeros++;
    }
    String digits = Hex.digits(Arrays.copyOfRange(bytes, zeros, LENGTH));
    return "0x" + (digits.charAt(0) == '0' ? digits.substring(1) : digits);
  }

  /** The standard form (AIP-40): short for special addresses, long for all others. */
  @Override
  public String toString() {
    return isSpecial() ? toShortString() : toLongString();
  }

  @Override
  public int compareTo(Address other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address that && hash == that.hash && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
