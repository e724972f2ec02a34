package dev.treadmill.types.crypto;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.crypto.digests.SHA512Digest;

/**
 * Ed25519 verification by a fullnode's rule, which libraries do not agree on: the equation must
 * hold exactly, and not only up to a point of small order.
 */
public final class Ed25519 {
  public static final int PUBLIC_KEY_LENGTH = 32;
  public static final int SIGNATURE_LENGTH = 64;

  /** The y coordinates of the eight points of small order, the last two not reduced. */
  private static final Set<Bytes> SMALL_ORDER =
      Set.of(
          Bytes.fromHex("00".repeat(32)),
          Bytes.fromHex("01" + "00".repeat(31)),
          Bytes.fromHex("ec" + "ff".repeat(30) + "7f"),
          Bytes.fromHex("26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05"),
          Bytes.fromHex("c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a"),
          Bytes.fromHex("ed" + "ff".repeat(30) + "7f"),
          Bytes.fromHex("ee" + "ff".repeat(30) + "7f"));

  private static final BigInteger GROUP_ORDER =
      BigInteger.TWO.pow(252).add(new BigInteger("27742317777372353535851937790883648493"));
  private static final FrequentKeys KEYS = new FrequentKeys();

  /** Apart, so that its table is made by the first signature and not at start-up. */
  private static final class BasePoint {
    static final Multiples MULTIPLES =
        Multiples.all(EdwardsPoint.decode(Hex.decode("58" + "66".repeat(31))).orElseThrow(), 8);
  }

  private Ed25519() {}

  /**
   * Refuses wrong lengths, a key or an R of small order (with which one signature fits many
   * messages) and an S that is not reduced (with which one message has many signatures).
   */
  public static boolean verify(byte[] publicKey, byte[] message, byte[] signature) {
    if (publicKey.length != PUBLIC_KEY_LENGTH
        || signature.length != SIGNATURE_LENGTH
        || hasSmallOrder(publicKey)
        || hasSmallOrder(signature)) {
      return false;
    }
    byte[] r = Arrays.copyOf(signature, EdwardsPoint.ENCODED_LENGTH);
    byte[] s = Arrays.copyOfRange(signature, r.length, SIGNATURE_LENGTH);
    Optional<Multiples> negatedKey = KEYS.negated(publicKey);
    if (negatedKey.isEmpty() || littleEndian(s).compareTo(GROUP_ORDER) >= 0) {
      return false;
    }
    EdwardsPoint expected = negatedKey.get().times(scalar(challenge(r, publicKey, message)));
    BasePoint.MULTIPLES.addTo(expected, s);
    return Arrays.equals(expected.encode(), r);
  }

  /** Whether the bytes are a point on the curve that is not of small order. */
  public static boolean isValidPublicKey(byte[] publicKey) {
    return publicKey.length == PUBLIC_KEY_LENGTH
        && !hasSmallOrder(publicKey)
        && EdwardsPoint.decode(publicKey).isPresent();
  }

  /** Signs as RFC 8032 does, but in a time that gives away the key, which must be no secret. */
  static byte[] signInTheOpen(byte[] key, byte[] publicKey, byte[] message) {
    byte[] expanded = sha512(key);
    byte[] exponent = Arrays.copyOf(expanded, key.length);
    exponent[0] &= (byte) 0xf8;
    exponent[31] = (byte) ((exponent[31] & 0x7f) | 0x40);
    BigInteger nonce =
        littleEndian(sha512(Arrays.copyOfRange(expanded, key.length, expanded.length), message));
    byte[] r = BasePoint.MULTIPLES.times(scalar(nonce)).encode();
    byte[] s = scalar(challenge(r, publicKey, message).multiply(littleEndian(exponent)).add(nonce));
    return new BcsWriter().fixed(r).fixed(s).toArray();
  }

  private static BigInteger challenge(byte[] r, byte[] publicKey, byte[] message) {
    return littleEndian(sha512(r, publicKey, message));
  }

  private static byte[] scalar(BigInteger number) {
    return new BcsWriter().u256(number.mod(GROUP_ORDER)).toArray();
  }

  private static byte[] sha512(byte[]... parts) {
    SHA512Digest digest = new SHA512Digest();
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return hash;
  }

  private static BigInteger littleEndian(byte[] bytes) {
    return new BcsReader(bytes).unsigned(bytes.length);
  }

  private static boolean hasSmallOrder(byte[] point) {
    byte[] y = Arrays.copyOf(point, PUBLIC_KEY_LENGTH);
    y[PUBLIC_KEY_LENGTH - 1] &= 0x7f; // The top bit is the sign of x.
    return SMALL_ORDER.contains(Bytes.wrap(y));
  }
}
