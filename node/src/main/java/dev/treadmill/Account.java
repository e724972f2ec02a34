package dev.treadmill;

import dev.treadmill.types.Address;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An account that a test can send from: one whose key it holds, or one that it impersonates. */
public final class Account {
  private final Address address;
  private final Optional<Ed25519Key> key;

  Account(Address address, Optional<Ed25519Key> key) {
    this.address = address;
    this.key = key;
  }

  /** The address, as {@code 0x} and hex digits. */
  public String address() {
    return address.toString();
  }

  /** The private key in the form that wallets import; empty if the account is impersonated. */
  public Optional<String> privateKey() {
    return key.map(Ed25519Key::export);
  }

  Address id() {
    return address;
  }

  SignedTransaction sign(RawTransaction raw) {
    return key.map(raw::sign)
        .orElseGet(
            () -> new SignedTransaction(raw, Authenticator.of(new AccountAuthenticator.None())));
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
