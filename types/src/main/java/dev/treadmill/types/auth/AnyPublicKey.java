package dev.treadmill.types.auth;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ecdsa;
import dev.treadmill.types.crypto.Ed25519;

/** A public key that says which kind it is, as single-key and multi-key accounts use. */
public record AnyPublicKey(Kind kind, Bytes key) {
  /** In the order of the BCS variants. */
  public enum Kind {
    ED25519,
    SECP256K1_ECDSA,
    SECP256R1_ECDSA,
    /** Cannot sign here, but may be one of the keys of a multi-key account. */
    KEYLESS,
    FEDERATED_KEYLESS
  }

  public static AnyPublicKey read(BcsReader in) {
    Kind kind = in.variant(Kind.values(), "kind of public key");
    Bytes key =
        switch (kind) {
          case ED25519 -> in.bytes(Ed25519.PUBLIC_KEY_LENGTH, "an Ed25519 public key");
          case SECP256K1_ECDSA -> readPoint(in, Ecdsa.SECP256K1);
          case SECP256R1_ECDSA -> readPoint(in, Ecdsa.SECP256R1);
          case KEYLESS, FEDERATED_KEYLESS -> readKeyless(in, kind);
        };
    return new AnyPublicKey(kind, key);
  }

  public void write(BcsWriter out) {
    out.uleb128(kind.ordinal());
    if (kind == Kind.KEYLESS || kind == Kind.FEDERATED_KEYLESS) {
      out.fixed(key.unwrap());
    } else {
      out.bytes(key);
    }
  }

  /** A fullnode takes a compressed point too, and hashes it in its long form. */
  private static Bytes readPoint(BcsReader in, Ecdsa curve) {
    return curve
        .uncompressed(in.byteArray())
        .orElseThrow(() -> in.error("a public key is not a point on " + curve));
  }

  private static Bytes readKeyless(BcsReader in, Kind kind) {
    int start = in.position();
    if (kind == Kind.FEDERATED_KEYLESS) {
      Address.read(in); // Where the issuer's keys are kept.
    }
    in.string(); // The issuer.
    in.bytes(); // The commitment to the user's identity.
    return Bytes.wrap(in.since(start));
  }
}
