package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** The native of {@code secp256k1}: public key recovery, as in section 4.1.6 of SEC 1. */
final class Secp256k1Natives {
  private static final Price BASE = Price.framework("secp256k1.base");
  private static final Price RECOVER = Price.framework("secp256k1.ecdsa_recover");

  private static final long MALFORMED = 0x1_0001;
  private static final int SCALAR_BYTES = 32;
  private static final int MAX_RECOVERY_ID = 3;
  private static final byte COMPRESSED_EVEN_Y = 2;

  private Secp256k1Natives() {}

  static void register(NativeRegistry.Builder natives) {
    natives.add("secp256k1", "ecdsa_recover_internal", Secp256k1Natives::ecdsaRecover);
  }

  private static List<Value> ecdsaRecover(NativeContext context, Arguments arguments) {
    BASE.charge(context);
    byte[] digest = arguments.bytes(0);
    int recoveryId = arguments.u8(1);
    byte[] signature = arguments.bytes(2);
    if (digest.length != SCALAR_BYTES
        || recoveryId > MAX_RECOVERY_ID
        || signature.length != 2 * SCALAR_BYTES) {
      throw context.abort(MALFORMED);
    }
    X9ECParameters curve = CustomNamedCurves.getByName("secp256k1");
    BigInteger r = new BigInteger(1, signature, 0, SCALAR_BYTES);
    BigInteger s = new BigInteger(1, signature, SCALAR_BYTES, SCALAR_BYTES);
    if (r.max(s).compareTo(curve.getN()) >= 0) {
      throw context.abort(MALFORMED);
    }
    RECOVER.charge(context);
    Optional<byte[]> key =
        recover(curve, new BigInteger(1, digest), r, s, recoveryId).map(Secp256k1Natives::raw);
    return List.of(Value.bytes(key.orElse(new byte[0])), Value.bool(key.isPresent()));
  }

  /** Solves s·R = digest·G + r·Q for the key Q. */
  private static Optional<ECPoint> recover(
      X9ECParameters curve, BigInteger digest, BigInteger r, BigInteger s, int recoveryId) {
    if (r.signum() == 0 || s.signum() == 0) {
      return Optional.empty();
    }
    BigInteger order = curve.getN();
    BigInteger inverse = r.modInverse(order);
    BigInteger ofGenerator = digest.negate().multiply(inverse).mod(order);
    BigInteger ofNonce = s.multiply(inverse).mod(order);
    return noncePoint(curve, r, recoveryId)
        .map(nonce -> ECAlgorithms.sumOfTwoMultiplies(curve.getG(), ofGenerator, nonce, ofNonce))
        .filter(key -> !key.isInfinity());
  }

  /** The id's low bit is the parity of y; its high bit says that x had to be reduced to give r. */
  private static Optional<ECPoint> noncePoint(X9ECParameters curve, BigInteger r, int recoveryId) {
    BigInteger x = recoveryId >= 2 ? r.add(curve.getN()) : r;
    try {
      byte[] compressed =
          ByteBuffer.allocate(1 + SCALAR_BYTES)
              .put((byte) (COMPRESSED_EVEN_Y | (recoveryId & 1)))
              .put(BigIntegers.asUnsignedByteArray(SCALAR_BYTES, x))
              .array();
      return Optional.of(curve.getCurve().decodePoint(compressed));
    } catch (IllegalArgumentException noPointHasThisX) {
      return Optional.empty();
    }
  }

  private static byte[] raw(ECPoint key) {
    byte[] prefixed = key.getEncoded(false);
    return Arrays.copyOfRange(prefixed, 1, prefixed.length);
  }
}
