package dev.treadmill.execution.crypto.pairing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.treadmill.execution.crypto.field.FieldElement;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** BLS signatures with proofs of possession: keys in G1 and signatures in G2 of BLS12-381. */
public final class BlsSignatures {
  public static final Group<Residue> KEYS = Bls12381.CURVE.g1();
  public static final Group<Fq2> SIGNATURES = Bls12381.CURVE.g2();

  private static final String SIGNING_TAG = "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";
  private static final String POSSESSION_TAG = "BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_";

  private BlsSignatures() {}

  /** Reads a point of the curve, compressed or not. */
  public static <F extends FieldElement<F>> Optional<Point<F>> read(Group<F> group, byte[] bytes) {
    return group.decode(bytes, bytes.length == group.byteLength(true));
  }

  /** Whether a key or a signature is in its group, and not the neutral element. */
  public static <F extends FieldElement<F>> boolean isValid(Group<F> group, Point<F> point) {
    return !point.isInfinity() && group.contains(point);
  }

  public static Point<Residue> publicKey(BigInteger secret) {
    return KEYS.generator().multiply(secret);
  }

  public static Point<Fq2> sign(BigInteger secret, byte[] message) {
    return hash(SIGNING_TAG, message).multiply(secret);
  }

  public static Point<Fq2> provePossession(BigInteger secret) {
    return hash(POSSESSION_TAG, KEYS.encode(publicKey(secret), true)).multiply(secret);
  }

  /** Whether this is the sum of each key's signature of its message. The keys are trusted. */
  public static boolean verify(
      Point<Fq2> signature, List<Point<Residue>> keys, List<byte[]> messages) {
    return holds(signature, keys, messages.stream().map(each -> hash(SIGNING_TAG, each)).toList());
  }

  public static boolean verifyPossession(Point<Fq2> proof, Point<Residue> key) {
    return isValid(KEYS, key)
        && holds(proof, List.of(key), List.of(hash(POSSESSION_TAG, KEYS.encode(key, true))));
  }

  private static boolean holds(
      Point<Fq2> signature, List<Point<Residue>> keys, List<Point<Fq2>> hashes) {
    if (keys.isEmpty()
        || keys.stream().anyMatch(Point::isInfinity)
        || !SIGNATURES.contains(signature)) {
      return false;
    }
    List<Point<Residue>> left = new ArrayList<>(keys);
    List<Point<Fq2>> right = new ArrayList<>(hashes);
    left.add(KEYS.generator().negate());
    right.add(signature);
    return Bls12381.CURVE.pair(left, right).equals(Bls12381.CURVE.fq12());
  }

  private static Point<Fq2> hash(String tag, byte[] message) {
    return Bls12381.hashToG2(tag.getBytes(US_ASCII), message);
  }
}
