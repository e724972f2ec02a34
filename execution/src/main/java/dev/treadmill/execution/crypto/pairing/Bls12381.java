package dev.treadmill.execution.crypto.pairing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.treadmill.execution.crypto.field.Fq12;
import dev.treadmill.execution.crypto.field.Fq2;
import dev.treadmill.execution.crypto.field.Residue;
import java.math.BigInteger;
import java.util.Map;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2HashToCurve;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.Fp2Element;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.hash2curve.HashToField;
import org.bouncycastle.crypto.hash2curve.impl.BLS12_381G1MapToCurve;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;

/** The Barreto-Lynn-Scott curve y² = x³ + 4, with the hashes to it of RFC 9380. */
public final class Bls12381 extends PairingCurve {
  /** The curve's parameter is the negative of this. */
  private static final BigInteger MINUS_Z = new BigInteger("d201000000010000", 16);

  private static final Fq2 XI = new Fq2(fq(BigInteger.ONE), fq(BigInteger.ONE));
  private static final Residue B = fq(BigInteger.valueOf(4));

  private static final Point<Fq2> G2_GENERATOR =
      Point.at(
          new Fq2(
              fq(
                  "024aa2b2f08f0a91260805272dc51051c6e47ad4fa403b02"
                      + "b4510b647ae3d1770bac0326a805bbefd48056c8c121bdb8"),
              fq(
                  "13e02b6052719f607dacd3a088274f65596bd0d09920b61a"
                      + "b5da61bbdc7f5049334cf11213945d57e5ac7d055d042b7e")),
          new Fq2(
              fq(
                  "0ce5d527727d6e118cc9cdc6da2e351aadfd9baa8cbdd3a7"
                      + "6d429a695160d12c923ac9cc3baca289e193548608b82801"),
              fq(
                  "0606c4a02ea734cc32acd2b02bc28b99cb3e287e85a763af"
                      + "267492ab572e99ab3f370d275cec1da1aaa9075ff05f79be")));

  /** A longer domain separation tag is replaced by its hash. */
  public static final int MAX_TAG_BYTES = 255;

  public static final String LONG_TAG_PREFIX = "H2C-OVERSIZE-DST-";

  private static final int SECURITY_BITS = 128;
  private static final int BYTES_PER_HASHED_ELEMENT = 64;
  private static final ECCurve LIBRARY_G1 = BLS12_381G1.createCurve();

  public static final Bls12381 CURVE = new Bls12381();

  private Bls12381() {
    super(
        new Group<>(
            B,
            convert(BLS12_381G1.getGenerator(LIBRARY_G1)),
            BLS12_381G1.ORDER,
            Residue::squareRoot,
            PointFormat.ZCASH),
        new Group<>(
            XI.scale(B), G2_GENERATOR, BLS12_381G1.ORDER, Fq2::squareRoot, PointFormat.ZCASH),
        XI,
        BigInteger.valueOf(3));
  }

  /** The suite {@code BLS12381G1_XMD:SHA-256_SSWU_RO_}. */
  public static Point<Residue> hashToG1(byte[] tag, byte[] message) {
    var expansion = new XmdMessageExpansion(new SHA256Digest(), SECURITY_BITS);
    BigInteger[][] elements =
        new HashToField(shorten(tag), LIBRARY_G1, expansion, BYTES_PER_HASHED_ELEMENT)
            .process(message, 2);
    var map = new BLS12_381G1MapToCurve(LIBRARY_G1);
    return convert(map.process(elements[0][0]))
        .add(convert(map.process(elements[1][0])))
        .multiply(BLS12_381G1.H_EFF);
  }

  /** The suite {@code BLS12381G2_XMD:SHA-256_SSWU_RO_}. */
  public static Point<Fq2> hashToG2(byte[] tag, byte[] message) {
    BLS12_381G2Point point = new BLS12_381G2HashToCurve(shorten(tag)).hashToCurve(message);
    return Point.at(convert(point.x()), convert(point.y()));
  }

  @Override
  Fq12 miller(MillerLoop loop) {
    loop.walkTo(MINUS_Z);
    return loop.value().conjugate();
  }

  /** The twist's point (x, y) is the curve's (x/w², y/w³). The line is scaled by w³. */
  @Override
  Fq12 untwist(Fq2 constant, Fq2 xPart, Fq2 yPart) {
    return extension().of(Map.of(0, constant, 2, xPart, 3, yPart));
  }

  private static byte[] shorten(byte[] tag) {
    if (tag.length <= MAX_TAG_BYTES) {
      return tag;
    }
    SHA256Digest digest = new SHA256Digest();
    digest.update(LONG_TAG_PREFIX.getBytes(US_ASCII), 0, LONG_TAG_PREFIX.length());
    digest.update(tag, 0, tag.length);
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return hash;
  }

  private static Point<Residue> convert(ECPoint point) {
    ECPoint affine = point.normalize();
    return Point.at(fq(affine.getXCoord().toBigInteger()), fq(affine.getYCoord().toBigInteger()));
  }

  private static Fq2 convert(Fp2Element element) {
    return new Fq2(fq(element.c0()), fq(element.c1()));
  }

  private static Residue fq(String hex) {
    return fq(new BigInteger(hex, 16));
  }

  private static Residue fq(BigInteger value) {
    return new Residue(value, BLS12_381G1.Q);
  }
}
