package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import java.util.List;
import java.util.Optional;

/**
 * A transaction before it is signed. Its numbers are unsigned.
 *
 * @param chainId as the sender wrote it, which need not be any chain's
 */
public record RawTransaction(
    Address sender,
    long sequenceNumber,
    Payload payload,
    long maxGasAmount,
    long gasUnitPrice,
    long expirationSeconds,
    int chainId) {
  private static final Hash.Domain ALONE = new Hash.Domain("RawTransaction");
  private static final Hash.Domain WITH_OTHERS = new Hash.Domain("RawTransactionWithData");

  public static RawTransaction read(BcsReader in) {
    return new RawTransaction(
        Address.read(in), in.u64(), Payload.read(in), in.u64(), in.u64(), in.u64(), in.u8());
  }

  public void write(BcsWriter out) {
    out.put(sender::write).u64(sequenceNumber).put(payload::write);
    out.u64(maxGasAmount).u64(gasUnitPrice).u64(expirationSeconds).u8(chainId);
  }

  public boolean isOrderless() {
    return payload.nonce().isPresent();
  }

  public RawTransaction withSequenceNumber(long number) {
    return new RawTransaction(
        sender, number, payload, maxGasAmount, gasUnitPrice, expirationSeconds, chainId);
  }

  public RawTransaction withGas(long maxAmount, long unitPrice) {
    return new RawTransaction(
        sender, sequenceNumber, payload, maxAmount, unitPrice, expirationSeconds, chainId);
  }

  /** What a sender who acts alone signs. */
  public byte[] signingMessage() {
    return ALONE.signingMessage(BcsWriter.encode(this::write));
  }

  /** What everyone signs when there are secondary signers or a fee payer. */
  public byte[] signingMessage(List<Address> secondary, Optional<Address> feePayer) {
    BcsWriter out = new BcsWriter().uleb128(feePayer.isPresent() ? 1 : 0);
    out.put(this::write).list(secondary, Address::write);
    feePayer.ifPresent(payer -> payer.write(out));
    return WITH_OTHERS.signingMessage(out.toArray());
  }

  public SignedTransaction sign(Ed25519Key key) {
    var consent = new AccountAuthenticator.OfEd25519(key.publicKey(), key.sign(signingMessage()));
    return new SignedTransaction(this, Authenticator.of(consent));
  }
}
