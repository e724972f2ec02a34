package dev.treadmill.types.crypto;

import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.Optional;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;

/** ECDSA verification on the two curves that accounts may use. */
public enum Ecdsa {
  SECP256K1("secp256k1"),
  SECP256R1("secp256r1");

  public static final int SIGNATURE_LENGTH = 64;

  private final String curveName;

  Ecdsa(String curveName) {
    this.curveName = curveName;
  }

  /** The 65-byte form of a SEC 1 point, or nothing if the bytes are no point of this curve. */
  public Optional<Bytes> uncompressed(byte[] publicKey) {
    return decode(publicKey).map(key -> Bytes.wrap(key.getQ().getEncoded(false)));
  }

  /** Takes the signature as r then s, and only with the lower of the two values of s that fit. */
  public boolean verify(byte[] publicKey, byte[] digest, byte[] signature) {
    Optional<ECPublicKeyParameters> key = decode(publicKey);
    if (key.isEmpty() || signature.length != SIGNATURE_LENGTH) {
      return false;
    }
    BigInteger r = new BigInteger(1, signature, 0, 32);
    BigInteger s = new BigInteger(1, signature, 32, 32);
    ECDSASigner verifier = new ECDSASigner();
    verifier.init(false, key.get());
    return s.compareTo(verifier.getOrder().shiftRight(1)) <= 0
        && verifier.verifySignature(digest, r, s);
  }

  private Optional<ECPublicKeyParameters> decode(byte[] publicKey) {
    if (publicKey.length == 0) {
      return Optional.empty();
    }
    ECDomainParameters curve = new ECDomainParameters(CustomNamedCurves.getByName(curveName));
    try {
      return Optional.of(new ECPublicKeyParameters(curve.getCurve().decodePoint(publicKey), curve));
    } catch (IllegalArgumentException notAPoint) {
      return Optional.empty();
    }
  }
}
