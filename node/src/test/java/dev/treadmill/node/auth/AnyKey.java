package dev.treadmill.node.auth;

import dev.treadmill.node.testing.Client;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.auth.AnySignature;
import dev.treadmill.types.auth.PasskeyAssertion;
import dev.treadmill.types.crypto.Ed25519Key;
import java.math.BigInteger;
import java.util.Base64;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/** A fresh key of one of the kinds that single-key and multi-key accounts take. */
record AnyKey(AnyPublicKey publicKey, Function<byte[], AnySignature> signer) {
  static AnyKey ed25519() {
    Ed25519Key key = Client.newKey();
    return new AnyKey(
        new AnyPublicKey(AnyPublicKey.Kind.ED25519, key.publicKey()),
        message -> new AnySignature.OfEd25519(key.sign(message)));
  }

  static AnyKey secp256k1() {
    return secp256k1(BigInteger::min);
  }

  /** {@code chooseS} picks one of the two values of s that make a signature. */
  static AnyKey secp256k1(BinaryOperator<BigInteger> chooseS) {
    ECPrivateKeyParameters key = newKeyOn("secp256k1");
    return new AnyKey(
        new AnyPublicKey(AnyPublicKey.Kind.SECP256K1_ECDSA, pointOf(key)),
        message -> new AnySignature.OfSecp256k1(ecdsa(key, Hash.sha3(message).toArray(), chooseS)));
  }

  static AnyKey passkey() {
    return passkey("{'type':'webauthn.get','challenge':'CHALLENGE','origin':'http://localhost'}");
  }

  /** A passkey in a browser that writes this client data. */
  static AnyKey passkey(String clientData) {
    ECPrivateKeyParameters key = newKeyOn("secp256r1");
    byte[] userPresentOnce = {1, 0, 0, 0, 1};
    byte[] device = Arrays.concatenate(sha256(Bytes.utf8("localhost").unwrap()), userPresentOnce);
    return new AnyKey(
        new AnyPublicKey(AnyPublicKey.Kind.SECP256R1_ECDSA, pointOf(key)),
        message -> {
          String challenge =
              Base64.getUrlEncoder().withoutPadding().encodeToString(Hash.sha3(message).toArray());
          Bytes json = Bytes.utf8(clientData.replace('\'', '"').replace("CHALLENGE", challenge));
          byte[] digest = sha256(Arrays.concatenate(device, sha256(json.unwrap())));
          return new PasskeyAssertion(
              ecdsa(key, digest, BigInteger::min), Bytes.wrap(device), json);
        });
  }

  AnySignature sign(byte[] message) {
    return signer.apply(message);
  }

  private static ECPrivateKeyParameters newKeyOn(String curve) {
    return new ECPrivateKeyParameters(
        new BigInteger(1, Client.newKey().address().toArray()).shiftRight(1),
        new ECDomainParameters(CustomNamedCurves.getByName(curve)));
  }

  private static Bytes pointOf(ECPrivateKeyParameters key) {
    return Bytes.wrap(key.getParameters().getG().multiply(key.getD()).getEncoded(false));
  }

  private static Bytes ecdsa(
      ECPrivateKeyParameters key, byte[] digest, BinaryOperator<BigInteger> chooseS) {
    ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    signer.init(true, key);
    BigInteger[] signature = signer.generateSignature(digest);
    BigInteger s = chooseS.apply(signature[1], signer.getOrder().subtract(signature[1]));
    return Bytes.wrap(
        Arrays.concatenate(
            BigIntegers.asUnsignedByteArray(32, signature[0]),
            BigIntegers.asUnsignedByteArray(32, s)));
  }

  private static byte[] sha256(byte[] message) {
    SHA256Digest digest = new SHA256Digest();
    digest.update(message, 0, message.length);
    byte[] result = new byte[digest.getDigestSize()];
    digest.doFinal(result, 0);
    return result;
  }
}
