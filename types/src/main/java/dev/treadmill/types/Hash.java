package dev.treadmill.types;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.bouncycastle.crypto.digests.SHA3Digest;
import org.jspecify.annotations.Nullable;

/** A SHA3-256 digest. */
public final class Hash implements Comparable<Hash> {
  public static final int LENGTH = 32;
  public static final int BITS = 8 * LENGTH;
  public static final Hash ZERO = new Hash(new byte[LENGTH]);

  private static final ThreadLocal<Sponge> SHA3 = ThreadLocal.withInitial(Sponge::new);

  private final byte[] bytes;

  private Hash(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The digest of the parts, one after another. */
  public static Hash sha3(byte[]... parts) {
    Sponge digest = SHA3.get().begin();
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    return digest.end();
  }

  public static Hash fromBytes(byte[] bytes) {
    if (bytes.length != LENGTH) {
      throw new IllegalArgumentException("A hash has 32 bytes, not " + bytes.length + ".");
    }
    return new Hash(Arrays.copyOf(bytes, LENGTH));
  }

  /** A marker that is no one's digest: ASCII text padded with zeros. */
  public static Hash literal(String text) {
    return new Hash(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), LENGTH));
  }

  public static Hash parse(String text) {
    return fromBytes(Hex.decode(text));
  }

  /** Reads the 32 bytes without a length. */
  public static Hash read(BcsReader in) {
    return new Hash(in.fixed(LENGTH));
  }

  /** Writes the 32 bytes without a length. */
  public void write(BcsWriter out) {
    out.fixed(bytes);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, LENGTH);
  }

  /** Bit 0 is the highest bit of the first byte. */
  public boolean bit(int index) {
    return (bytes[index >> 3] & (0x80 >> (index & 7))) != 0;
  }

  /** Nibble 0 is the high half of the first byte. */
  public int nibble(int index) {
    return (bytes[index >> 1] >> ((index & 1) == 0 ? 4 : 0)) & 0xf;
  }

  @Override
  public int compareTo(Hash other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hash that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return bytes[0] << 24 | (bytes[1] & 0xff) << 16 | (bytes[2] & 0xff) << 8 | (bytes[3] & 0xff);
  }

  @Override
  public String toString() {
    return Hex.encode(bytes);
  }

  /** Resetting takes a tenth of a short digest's time, and ending one does it already. */
  private static final class Sponge extends SHA3Digest {
    /** A stack overflow can stop a digest halfway. */
    private boolean underWay;

    Sponge() {
      super(BITS);
    }

    Sponge begin() {
      if (underWay) {
        reset();
      }
      underWay = true;
      return this;
    }

    Hash end() {
      byte[] bytes = new byte[LENGTH];
      doFinal(bytes, 0);
      underWay = false;
      return new Hash(bytes);
    }
  }

  /** Hashes values of one type under a prefix of its own, so that two types never collide. */
  public static final class Domain {
    private final byte[] prefix;

    /** Aptos's prefix for the type called {@code name}. */
    public Domain(String name) {
      this.prefix = sha3(("APTOS::" + name).getBytes(StandardCharsets.US_ASCII)).bytes;
    }

    public Hash hash(byte[] content) {
      return sha3(prefix, content);
    }

    public Hash hash(BcsWriter content) {
      Sponge digest = SHA3.get().begin();
      digest.update(prefix, 0, LENGTH);
      digest.update(content.buffer(), 0, content.size());
      return digest.end();
    }

    public Hash hash(Hash left, Hash right) {
      return sha3(prefix, left.bytes, right.bytes);
    }

    /** What a key signs for a value of this type: the prefix, then the value's BCS. */
    public byte[] signingMessage(byte[] content) {
      byte[] message = Arrays.copyOf(prefix, LENGTH + content.length);
      System.arraycopy(content, 0, message, LENGTH, content.length);
      return message;
    }
  }
}
