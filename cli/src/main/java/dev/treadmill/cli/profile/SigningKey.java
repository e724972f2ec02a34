package dev.treadmill.cli.profile;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.auth.AnySignature;
import dev.treadmill.types.crypto.Ed25519Key;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.BigIntegers;

/** A private key of either kind that the command line can sign with. */
public sealed interface SigningKey {
  /** The kinds, by the names that AIP-80 gives them. */
  enum Kind {
    ED25519,
    SECP256K1;

    public SigningKey of(byte[] secret) {
      return this == ED25519 ? new Ed25519(new Ed25519Key(secret)) : Secp256k1.of(secret);
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Reads AIP-80's form, or hex, which is an Ed25519 key. No message repeats the text. */
  static SigningKey parse(String text) {
    Matcher parts =
        Pattern.compile("(?:(ed25519|secp256k1)-priv-)?(?:0[xX])?(\\p{XDigit}{64})")
            .matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "A private key is 64 hex digits, alone or after ed25519-priv-0x or secp256k1-priv-0x.");
    }
    return (Kind.SECP256K1.label().equals(parts.group(1)) ? Kind.SECP256K1 : Kind.ED25519)
        .of(Hex.decode(parts.group(2)));
  }

  Kind kind();

  Bytes secret();

  Bytes publicKey();

  AccountAuthenticator sign(byte[] message);

  /** The public key with zeros for a signature, as a simulation wants it. */
  AccountAuthenticator unsigned();

  /** The authentication key, which is the account's address until the key is rotated. */
  default Address address() {
    return unsigned().authenticationKey().orElseThrow();
  }

  default String export() {
    return kind().label() + "-priv-" + secret();
  }

  default String exportPublic() {
    return kind().label() + "-pub-" + publicKey();
  }

  record Ed25519(Ed25519Key key) implements SigningKey {
    @Override
    public Kind kind() {
      return Kind.ED25519;
    }

    @Override
    public Bytes secret() {
      return Bytes.fromHex(key.export().substring(key.export().indexOf("0x")));
    }

    @Override
    public Bytes publicKey() {
      return key.publicKey();
    }

    @Override
    public AccountAuthenticator sign(byte[] message) {
      return new AccountAuthenticator.OfEd25519(publicKey(), key.sign(message));
    }

    @Override
    public AccountAuthenticator unsigned() {
      return new AccountAuthenticator.OfEd25519(publicKey(), Bytes.wrap(new byte[64]));
    }
  }

  final class Secp256k1 implements SigningKey {
    private static final ECDomainParameters CURVE =
        new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));

    private final BigInteger scalar;

    private Secp256k1(BigInteger scalar) {
      this.scalar = scalar;
    }

    static SigningKey of(byte[] secret) {
      BigInteger scalar = new BigInteger(1, secret);
      if (secret.length != 32 || scalar.signum() == 0 || scalar.compareTo(CURVE.getN()) >= 0) {
        throw new IllegalArgumentException(
            "A secp256k1 private key is 32 bytes, above zero and below the curve's order.");
      }
      return new Secp256k1(scalar);
    }

    @Override
    public Kind kind() {
      return Kind.SECP256K1;
    }

    @Override
    public Bytes secret() {
      return Bytes.wrap(BigIntegers.asUnsignedByteArray(32, scalar));
    }

    @Override
    public Bytes publicKey() {
      return Bytes.wrap(
          new org.bouncycastle.math.ec.FixedPointCombMultiplier()
              .multiply(CURVE.getG(), scalar)
              .getEncoded(false));
    }

    @Override
    public AccountAuthenticator sign(byte[] message) {
      ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
      signer.init(true, new ECPrivateKeyParameters(scalar, CURVE));
      BigInteger[] signature = signer.generateSignature(Hash.sha3(message).toArray());
      // Of the two values of s that verify, Aptos takes only the lower.
      BigInteger low = signature[1].min(CURVE.getN().subtract(signature[1]));
      return with(BigIntegers.asUnsignedByteArray(64, signature[0].shiftLeft(256).or(low)));
    }

    @Override
    public AccountAuthenticator unsigned() {
      return with(new byte[64]);
    }

    private AccountAuthenticator with(byte[] signature) {
      return new AccountAuthenticator.SingleKey(
          new AnyPublicKey(AnyPublicKey.Kind.SECP256K1_ECDSA, publicKey()),
          new AnySignature.OfSecp256k1(Bytes.wrap(signature)));
    }
  }
}
