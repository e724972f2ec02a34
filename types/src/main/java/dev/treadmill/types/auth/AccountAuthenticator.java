package dev.treadmill.types.auth;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.MultiEd25519;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.move.MemberId;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One account's consent to a transaction. */
public sealed interface AccountAuthenticator {
  /**
   * Whether this vouches for {@code message}. Whether it may speak for the account is a question
   * about state, which execution answers.
   */
  boolean verify(byte[] message);

  /** What the account's authentication key must be, if the proof rests on public keys. */
  Optional<Address> authenticationKey();

  default int signatureCount() {
    return 1;
  }

  void write(BcsWriter out);

  static AccountAuthenticator read(BcsReader in) {
    int variant = in.uleb128();
    return switch (variant) {
      case 0 -> OfEd25519.readContent(in);
      case 1 -> OfMultiEd25519.readContent(in);
      case 2 -> new SingleKey(AnyPublicKey.read(in), AnySignature.read(in));
      case 3 ->
          new MultiKey(
              in.list(AnyPublicKey::read), in.u8(), in.list(AnySignature::read), in.bytes());
      case 4 -> new None();
      case 5 -> Abstraction.readContent(in);
      default -> throw in.error(variant + " is no kind of account authenticator");
    };
  }

  record OfEd25519(Bytes publicKey, Bytes signature) implements AccountAuthenticator {
    static OfEd25519 readContent(BcsReader in) {
      return new OfEd25519(
          in.bytes(Ed25519.PUBLIC_KEY_LENGTH, "an Ed25519 public key"),
          in.bytes(Ed25519.SIGNATURE_LENGTH, "an Ed25519 signature"));
    }

    @Override
    public boolean verify(byte[] message) {
      return Ed25519.verify(publicKey.unwrap(), message, signature.unwrap());
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.of(Scheme.ED25519.derive(publicKey.unwrap()));
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(0).bytes(publicKey).bytes(signature);
    }
  }

  /** Both parts are packed as {@link MultiEd25519} describes. */
  record OfMultiEd25519(Bytes publicKey, Bytes signature) implements AccountAuthenticator {
    static OfMultiEd25519 readContent(BcsReader in) {
      OfMultiEd25519 read = new OfMultiEd25519(in.bytes(), in.bytes());
      if (!MultiEd25519.isWellFormedKey(read.publicKey.unwrap())) {
        throw in.error(
            "a multi-Ed25519 key must be 1 to 32 keys and a threshold that they can meet");
      }
      if (!MultiEd25519.isWellFormedSignature(read.signature.unwrap())) {
        throw in.error("a multi-Ed25519 signature does not match its bitmap");
      }
      return read;
    }

    @Override
    public boolean verify(byte[] message) {
      return MultiEd25519.verify(publicKey.unwrap(), message, signature.unwrap());
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.of(Scheme.MULTI_ED25519.derive(publicKey.unwrap()));
    }

    @Override
    public int signatureCount() {
      return signature.length() / Ed25519.SIGNATURE_LENGTH;
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(1).bytes(publicKey).bytes(signature);
    }
  }

  record SingleKey(AnyPublicKey publicKey, AnySignature signature) implements AccountAuthenticator {
    @Override
    public boolean verify(byte[] message) {
      return signature.verify(publicKey, message);
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.of(Scheme.SINGLE_KEY.derive(BcsWriter.encode(publicKey::write)));
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(2).put(publicKey::write).put(signature::write);
    }
  }

  /** {@code threshold} of the keys must sign; the bitmap tells which did. */
  record MultiKey(
      List<AnyPublicKey> publicKeys, int threshold, List<AnySignature> signatures, Bytes bitmap)
      implements AccountAuthenticator {
    @Override
    public boolean verify(byte[] message) {
      List<Integer> signers = MultiEd25519.signers(bitmap);
      if (signers.size() != signatures.size() || signers.size() < Math.max(threshold, 1)) {
        return false;
      }
      for (int i = 0; i < signers.size(); i++) {
        int signer = signers.get(i);
        if (signer >= publicKeys.size()
            || !signatures.get(i).verify(publicKeys.get(signer), message)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.of(Scheme.MULTI_KEY.derive(BcsWriter.encode(this::writeKeys)));
    }

    @Override
    public int signatureCount() {
      return signatures.size();
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(3).put(this::writeKeys).list(signatures, AnySignature::write).bytes(bitmap);
    }

    private void writeKeys(BcsWriter out) {
      out.list(publicKeys, AnyPublicKey::write).u8(threshold);
    }
  }

  /** No proof at all, which only a simulation accepts. */
  record None() implements AccountAuthenticator {
    @Override
    public boolean verify(byte[] message) {
      return false;
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.empty();
    }

    @Override
    public int signatureCount() {
      return 0;
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(4);
    }
  }

  /**
   * A Move function that the account has named judges {@code proof} against {@code digest}.
   *
   * @param identity the abstract public key from which a derivable account's address is derived
   */
  record Abstraction(MemberId function, Bytes digest, Bytes proof, Optional<Bytes> identity)
      implements AccountAuthenticator {
    /** Accepts {@link #proofBy} any key that the account has permitted. */
    public static final MemberId KEY_AUTHENTICATOR =
        MemberId.parse("0xd::key_authenticator::authenticate");

    private static final Hash.Domain SIGNING_DATA = new Hash.Domain("AASigningData");

    /** For an ordinary account that has enabled the function. */
    public Abstraction(MemberId function, Bytes digest, Bytes proof) {
      this(function, digest, proof, Optional.empty());
    }

    /** Consents to a signing message with the proof that {@code prover} makes of its digest. */
    public static Abstraction of(MemberId function, byte[] message, UnaryOperator<Bytes> prover) {
      Bytes digest = digestFor(message, function);
      return new Abstraction(function, digest, prover.apply(digest));
    }

    /** The usual proof: a public key and its signature of the digest, each in BCS. */
    public static Bytes proofBy(Ed25519Key key, Bytes digest) {
      return Bytes.wrap(
          new BcsWriter().bytes(key.publicKey()).bytes(key.sign(digest.unwrap())).toArray());
    }

    /** The digest that binds a proof to one transaction and one authentication function. */
    public static Bytes digestFor(byte[] message, MemberId function) {
      byte[] data = new BcsWriter().uleb128(0).bytes(message).put(function::write).toArray();
      return Bytes.wrap(SIGNING_DATA.hash(data).toArray());
    }

    static Abstraction readContent(BcsReader in) {
      MemberId function = MemberId.read(in);
      int variant = in.uleb128();
      return switch (variant) {
        case 0 -> new Abstraction(function, in.bytes(), in.bytes());
        case 1 -> new Abstraction(function, in.bytes(), in.bytes(), Optional.of(in.bytes()));
        default -> throw in.error(variant + " is no kind of abstraction data");
      };
    }

    @Override
    public boolean verify(byte[] message) {
      return digest.equals(digestFor(message, function));
    }

    @Override
    public Optional<Address> authenticationKey() {
      return Optional.empty();
    }

    @Override
    public int signatureCount() {
      return 0;
    }

    /** Writes Move's {@code auth_data::AbstractionAuthData}. */
    public void writeAuthData(BcsWriter out) {
      out.uleb128(identity.isPresent() ? 1 : 0).bytes(digest).bytes(proof);
      identity.ifPresent(out::bytes);
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(5).put(function::write).put(this::writeAuthData);
    }
  }
}
