package dev.treadmill.types.transaction;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A user's transaction with its signatures, which nothing has checked yet. */
public final class SignedTransaction implements Transaction {
  static final int VARIANT = 0;
  private static final int MAX_SIGNATURES = 32;
  private static final int USUAL_BYTES = 384;

  private final RawTransaction raw;
  private final Authenticator authenticator;
  private final byte[] encoded;
  private final int rawSize;
  private final Hash hash;

  public SignedTransaction(RawTransaction raw, Authenticator authenticator) {
    this.raw = raw;
    this.authenticator = authenticator;
    BcsWriter out = new BcsWriter(USUAL_BYTES);
    raw.write(out);
    this.rawSize = out.size();
    authenticator.write(out);
    this.encoded = out.toArray();
    this.hash = DOMAIN.hash(new BcsWriter().uleb128(VARIANT).fixed(encoded));
  }

  public static SignedTransaction read(BcsReader in) {
    return new SignedTransaction(RawTransaction.read(in), Authenticator.read(in));
  }

  /** The bytes that a client submits. */
  public Bytes toBytes() {
    return Bytes.wrap(encoded);
  }

  @Override
  public void write(BcsWriter out) {
    out.uleb128(VARIANT).fixed(encoded);
  }

  @Override
  public Hash hash() {
    return hash;
  }

  public RawTransaction raw() {
    return raw;
  }

  public Authenticator authenticator() {
    return authenticator;
  }

  public Address sender() {
    return raw.sender();
  }

  /** The size without signatures, by which gas and the size limit go. */
  public int rawSize() {
    return rawSize;
  }

  public Address gasPayer() {
    return authenticator.feePayer().map(Signer::address).orElse(raw.sender());
  }

  /** The sender, then the secondary signers, then the fee payer. */
  public List<Signer> signers() {
    List<Signer> signers = new ArrayList<>();
    signers.add(new Signer(raw.sender(), authenticator.sender()));
    signers.addAll(authenticator.secondary());
    authenticator.feePayer().ifPresent(signers::add);
    return signers;
  }

  /**
   * Checks the signature of everyone but those whom {@code excused} names.
   *
   * @throws StatusException {@code INVALID_SIGNATURE}, naming whose it is
   */
  public void verifySignatures(Predicate<Address> excused) {
    List<Signer> signers = signers();
    int count = 0;
    for (Signer signer : signers) {
      count += signer.authenticator().signatureCount();
    }
    if (count > MAX_SIGNATURES) {
      throw new StatusException(
          StatusCode.INVALID_SIGNATURE,
          "A transaction may carry " + MAX_SIGNATURES + " signatures, not " + count + ".");
    }
    byte[] message = signingMessage(gasPayer());
    for (int i = 0; i < signers.size(); i++) {
      Signer signer = signers.get(i);
      // Those who sign before a sponsor is found put zero in its place.
      boolean mayOmitPayer = authenticator.feePayer().isPresent() && i < signers.size() - 1;
      if (!excused.test(signer.address())
          && !(mayOmitPayer && signer.authenticator().verify(signingMessage(Address.ZERO)))
          && !signer.authenticator().verify(message)) {
        throw new StatusException(
            StatusCode.INVALID_SIGNATURE,
            "The signature of " + signer.address() + " does not vouch for this transaction.");
      }
    }
  }

  private byte[] signingMessage(Address feePayer) {
    return switch (authenticator.form()) {
      case ED25519, MULTI_ED25519, SINGLE_SENDER -> raw.signingMessage();
      case MULTI_AGENT -> raw.signingMessage(authenticator.secondaryAddresses(), Optional.empty());
      case FEE_PAYER ->
          raw.signingMessage(authenticator.secondaryAddresses(), Optional.of(feePayer));
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SignedTransaction that && hash.equals(that.hash);
  }

  @Override
  public int hashCode() {
    return hash.hashCode();
  }

  @Override
  public String toString() {
    return "transaction " + hash;
  }
}
