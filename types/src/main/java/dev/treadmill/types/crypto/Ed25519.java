package dev.treadmill.types.crypto;

import dev.treadmill.types.Bytes;
import java.util.Arrays;
import java.util.Set;

/** Ed25519 verification with the extra checks that a fullnode makes. */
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

  private Ed25519() {}

  /**
   * Refuses wrong lengths, a key or an R of small order (with which one signature fits many
   * messages) and an S that is not reduced (with which one message has many signatures).
   */
  public static boolean verify(byte[] publicKey, byte[] message, byte[] signature) {
    return publicKey.length == PUBLIC_KEY_LENGTH
        && signature.length == SIGNATURE_LENGTH
        && !hasSmallOrder(publicKey)
        && !hasSmallOrder(signature)
        // Bouncy Castle checks the range of S itself.
        && org.bouncycastle.math.ec.rfc8032.Ed25519.verify(
            signature, 0, publicKey, 0, message, 0, message.length);
  }

  /** Whether the bytes are a point on the curve that is not of small order. */
  public static boolean isValidPublicKey(byte[] publicKey) {
    return publicKey.length == PUBLIC_KEY_LENGTH
        && !hasSmallOrder(publicKey)
        && org.bouncycastle.math.ec.rfc8032.Ed25519.validatePublicKeyPartial(publicKey, 0);
  }

  private static boolean hasSmallOrder(byte[] point) {
    byte[] y = Arrays.copyOf(point, PUBLIC_KEY_LENGTH);
    y[PUBLIC_KEY_LENGTH - 1] &= 0x7f; // The top bit is the sign of x.
    return SMALL_ORDER.contains(Bytes.wrap(y));
  }
}
