package dev.treadmill.types.crypto;

import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import java.util.Arrays;

/** The byte that keeps addresses and authentication keys of different origins apart. */
public enum Scheme {
  ED25519(0),
  MULTI_ED25519(1),
  SINGLE_KEY(2),
  MULTI_KEY(3),
  UNIQUE_ADDRESS(251),
  OBJECT_FROM_OBJECT(252),
  OBJECT_FROM_SEED(254);

  private final byte suffix;

  Scheme(int suffix) {
    this.suffix = (byte) suffix;
  }

  /** SHA3-256 of the parts followed by this scheme's byte. */
  public Address derive(byte[]... parts) {
    byte[][] preimage = Arrays.copyOf(parts, parts.length + 1);
    preimage[parts.length] = new byte[] {suffix};
    return Address.fromBytes(Hash.sha3(preimage).toArray());
  }
}
