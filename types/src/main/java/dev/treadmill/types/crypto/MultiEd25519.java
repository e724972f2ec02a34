package dev.treadmill.types.crypto;

import dev.treadmill.types.Bytes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * K-of-N Ed25519. A public key is the N keys and then K as a byte; a signature is the signatures in
 * the keys' order and then a four-byte bitmap of who signed.
 */
public final class MultiEd25519 {
  public static final int MAX_KEYS = 32;
  public static final int BITMAP_LENGTH = 4;

  private MultiEd25519() {}

  /** Whether the lengths and the threshold are in order; the points are not looked at. */
  public static boolean isWellFormedKey(byte[] publicKey) {
    int count = publicKey.length / Ed25519.PUBLIC_KEY_LENGTH;
    return publicKey.length % Ed25519.PUBLIC_KEY_LENGTH == 1
        && count <= MAX_KEYS
        && threshold(publicKey) >= 1
        && threshold(publicKey) <= count;
  }

  public static boolean isWellFormedSignature(byte[] signature) {
    return signature.length % Ed25519.SIGNATURE_LENGTH == BITMAP_LENGTH
        && signature.length > BITMAP_LENGTH
        && signers(bitmap(signature)).size() == signature.length / Ed25519.SIGNATURE_LENGTH;
  }

  public static boolean verify(byte[] publicKey, byte[] message, byte[] signature) {
    if (!isWellFormedKey(publicKey) || !isWellFormedSignature(signature)) {
      return false;
    }
    List<Bytes> keys = keys(publicKey);
    List<Bytes> signatures = signatures(signature);
    List<Integer> signers = signers(bitmap(signature));
    for (int i = 0; i < signers.size(); i++) {
      int signer = signers.get(i);
      if (signer >= keys.size()
          || !Ed25519.verify(keys.get(signer).unwrap(), message, signatures.get(i).unwrap())) {
        return false;
      }
    }
    return signers.size() >= threshold(publicKey);
  }

  public static List<Bytes> keys(byte[] publicKey) {
    return chunks(publicKey, Ed25519.PUBLIC_KEY_LENGTH);
  }

  public static int threshold(byte[] publicKey) {
    return publicKey[publicKey.length - 1] & 0xff;
  }

  public static List<Bytes> signatures(byte[] signature) {
    return chunks(signature, Ed25519.SIGNATURE_LENGTH);
  }

  public static Bytes bitmap(byte[] signature) {
    return Bytes.wrap(signature).slice(signature.length - BITMAP_LENGTH, signature.length);
  }

  /** The positions of the bits that are set, counting from the highest bit of the first byte. */
  public static List<Integer> signers(Bytes bitmap) {
    return IntStream.range(0, 8 * bitmap.length())
        .filter(i -> (bitmap.get(i / 8) & (0x80 >> (i % 8))) != 0)
        .boxed()
        .toList();
  }

  private static List<Bytes> chunks(byte[] bytes, int size) {
    return IntStream.range(0, bytes.length / size)
        .mapToObj(i -> Bytes.wrap(bytes).slice(i * size, (i + 1) * size))
        .toList();
  }
}
