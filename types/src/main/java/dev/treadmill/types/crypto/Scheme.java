package dev.treadmill.types.crypto;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Memo;

/** The byte that keeps addresses and authentication keys of different origins apart. */
public enum Scheme {
  ED25519(0),
  MULTI_ED25519(1),
  SINGLE_KEY(2),
  MULTI_KEY(3),
  UNIQUE_ADDRESS(251),
  OBJECT_FROM_OBJECT(252),
  OBJECT_FROM_SEED(254),
  RESOURCE_ACCOUNT(255);

  /** Enough for a key, or for an owner and an asset. */
  private static final int MAX_REMEMBERED_BYTES = 2 * Address.LENGTH + 1;

  /** A transfer derives the same few keys and stores several times, and so does the next. */
  private static final Memo<Bytes, Address> DERIVED = new Memo<>(1024);

  private final byte suffix;

  Scheme(int suffix) {
    this.suffix = (byte) suffix;
  }

  /** SHA3-256 of the parts followed by this scheme's byte. */
  public Address derive(byte[]... parts) {
    BcsWriter out = new BcsWriter();
    for (byte[] part : parts) {
      out.fixed(part);
    }
    Bytes preimage = Bytes.wrap(out.u8(suffix).toArray());
    return preimage.length() > MAX_REMEMBERED_BYTES
        ? digest(preimage)
        : DERIVED.get(preimage, Scheme::digest);
  }

  private static Address digest(Bytes preimage) {
    return Address.fromBytes(Hash.sha3(preimage.unwrap()).toArray());
  }
}
