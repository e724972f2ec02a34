package dev.treadmill.types.crypto;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Hex;
import java.nio.charset.StandardCharsets;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;

/** An Ed25519 private key. */
public final class Ed25519Key {
  private static final String PREFIX = "ed25519-priv-";

  private final byte[] secret;
  private final boolean wellKnown;
  private volatile @Nullable Bytes publicKey;

  public Ed25519Key(byte[] secret) {
    this(secret, false);
  }

  private Ed25519Key(byte[] secret, boolean wellKnown) {
    if (secret.length != Ed25519.SECRET_KEY_SIZE) {
      throw new IllegalArgumentException(
          "An Ed25519 private key has 32 bytes, not " + secret.length + ".");
    }
    this.secret = secret.clone();
    this.wellKnown = wellKnown;
  }

  /** Reads hex, bare or in the AIP-80 form that {@link #export} writes. */
  public static Ed25519Key parse(String text) {
    return new Ed25519Key(
        Hex.decode(text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : text));
  }

  /** A key that anyone can work out from {@code label}, for the chain's well-known accounts. */
  public static Ed25519Key wellKnown(String label) {
    return new Ed25519Key(Hash.sha3(label.getBytes(StandardCharsets.UTF_8)).toArray(), true);
  }

  public Bytes publicKey() {
    Bytes known = publicKey;
    if (known == null) {
      byte[] point = new byte[Ed25519.PUBLIC_KEY_SIZE];
      Ed25519.generatePublicKey(secret, 0, point, 0);
      known = Bytes.wrap(point);
      publicKey = known;
    }
    return known;
  }

  /** The address of the account that is created with this key. */
  public Address address() {
    return Scheme.ED25519.derive(publicKey().unwrap());
  }

  public Bytes sign(byte[] message) {
    if (wellKnown) {
      return Bytes.wrap(
          dev.treadmill.types.crypto.Ed25519.signInTheOpen(secret, publicKey().unwrap(), message));
    }
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(secret, 0, publicKey().unwrap(), 0, message, 0, message.length, signature, 0);
    return Bytes.wrap(signature);
  }

  /** The secret in the form that wallets, SDKs and CLIs import (AIP-80). */
  public String export() {
    return PREFIX + Hex.encode(secret);
  }
}
