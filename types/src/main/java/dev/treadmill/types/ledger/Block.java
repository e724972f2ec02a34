package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519;

/** A header with the validator's Ed25519 signature. */
public record Block(BlockHeader header, Bytes signature) {
  public static Block read(BcsReader in) {
    return new Block(BlockHeader.read(in), in.bytes());
  }

  public void write(BcsWriter out) {
    out.put(header::write).bytes(signature);
  }

  public boolean isSignedBy(Bytes publicKey) {
    return Ed25519.verify(publicKey.unwrap(), header.signingMessage(), signature.unwrap());
  }
}
