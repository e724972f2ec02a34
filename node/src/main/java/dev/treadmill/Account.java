package dev.treadmill;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An account that a test can send from: by its key, through a Move function, or impersonated. */
public final class Account {
  private final Address address;
  private final Optional<Ed25519Key> key;
  private final Function<RawTransaction, SignedTransaction> signer;

  Account(Address address, Optional<Ed25519Key> key) {
    this(
        address,
        key,
        raw -> key.map(raw::sign).orElseGet(() -> with(raw, new AccountAuthenticator.None())));
  }

  private Account(
      Address address,
      Optional<Ed25519Key> key,
      Function<RawTransaction, SignedTransaction> signer) {
    this.address = address;
    this.key = key;
    this.signer = signer;
  }

  /** The address, as {@code 0x} and hex digits. */
  public String address() {
    return address.toString();
  }

  /** The private key in the form that wallets import; empty if the account is impersonated. */
  public Optional<String> privateKey() {
    return key.map(Ed25519Key::export);
  }

  /** The Ed25519 public key, as {@code 0xd::key_authenticator::permit} takes it. */
  public byte[] publicKey() {
    return ownKey().publicKey().toArray();
  }

  /**
   * This account, signing through an authentication function that it has enabled.
   *
   * @param prover makes the proof of each transaction from its digest
   */
  public Account authenticatedBy(String function, UnaryOperator<byte[]> prover) {
    MemberId id;
    try {
      id = MemberId.parse(function);
    } catch (IllegalArgumentException e) {
      throw new TreadmillException(e.getMessage());
    }
    UnaryOperator<Bytes> proof = digest -> Bytes.wrap(prover.apply(digest.toArray()));
    return new Account(
        address,
        key,
        raw -> with(raw, AccountAuthenticator.Abstraction.of(id, raw.signingMessage(), proof)));
  }

  /**
   * The same with the proof that {@code 0xd::key_authenticator::authenticate} takes: the delegate's
   * public key and its signature of the digest, each in BCS.
   */
  public Account authenticatedBy(String function, Account delegate) {
    Ed25519Key signing = delegate.ownKey();
    return authenticatedBy(
        function,
        digest -> AccountAuthenticator.Abstraction.proofBy(signing, Bytes.wrap(digest)).toArray());
  }

  Address id() {
    return address;
  }

  SignedTransaction sign(RawTransaction raw) {
    return signer.apply(raw);
  }

  private Ed25519Key ownKey() {
    return key.orElseThrow(
        () -> new TreadmillException(address + " is impersonated, and so has no key."));
  }

  private static SignedTransaction with(RawTransaction raw, AccountAuthenticator consent) {
    return new SignedTransaction(raw, Authenticator.of(consent));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Account that && address.equals(that.address);
  }

  @Override
  public int hashCode() {
    return address.hashCode();
  }

  /** The address, so that an account can stand wherever an argument or a name needs one. */
  @Override
  public String toString() {
    return address();
  }
}
