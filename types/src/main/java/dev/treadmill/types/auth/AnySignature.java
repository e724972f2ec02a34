package dev.treadmill.types.auth;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ecdsa;
import dev.treadmill.types.crypto.Ed25519;

/** A signature that says which kind it is; the counterpart of {@link AnyPublicKey}. */
public sealed interface AnySignature
    permits AnySignature.OfEd25519, AnySignature.OfSecp256k1, KeylessPlaceholder, PasskeyAssertion {
  boolean verify(AnyPublicKey key, byte[] message);

  void write(BcsWriter out);

  static AnySignature read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case 0 -> new OfEd25519(in.bytes(Ed25519.SIGNATURE_LENGTH, "an Ed25519 signature"));
      case 1 -> new OfSecp256k1(in.bytes(Ecdsa.SIGNATURE_LENGTH, "a secp256k1 signature"));
      case PasskeyAssertion.VARIANT -> PasskeyAssertion.readContent(in);
      case KeylessPlaceholder.VARIANT -> KeylessPlaceholder.readContent(in);
      default -> throw in.error(variant + " is no kind of signature");
    };
  }

  record OfEd25519(Bytes signature) implements AnySignature {
    @Override
    public boolean verify(AnyPublicKey key, byte[] message) {
      return key.kind() == AnyPublicKey.Kind.ED25519
          && Ed25519.verify(key.key().unwrap(), message, signature.unwrap());
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(0).bytes(signature);
    }
  }

  record OfSecp256k1(Bytes signature) implements AnySignature {
    @Override
    public boolean verify(AnyPublicKey key, byte[] message) {
      return key.kind() == AnyPublicKey.Kind.SECP256K1_ECDSA
          && Ecdsa.SECP256K1.verify(
              key.key().unwrap(), Hash.sha3(message).toArray(), signature.unwrap());
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(1).bytes(signature);
    }
  }
}
