package dev.treadmill.node.auth;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An account and a way to consent for it. */
record Wallet(Address address, Function<byte[], AccountAuthenticator> consent) {
  static final MemberId KEY_AUTHENTICATOR = MemberId.parse("0xd::key_authenticator::authenticate");

  /** The account that is born with these keys. */
  static Wallet of(Function<byte[], AccountAuthenticator> consent) {
    return new Wallet(consent.apply(new byte[0]).authenticationKey().orElseThrow(), consent);
  }

  static Wallet ed25519(Ed25519Key key) {
    return of(message -> new AccountAuthenticator.OfEd25519(key.publicKey(), key.sign(message)));
  }

  static Wallet singleKey(AnyKey key) {
    return of(message -> new AccountAuthenticator.SingleKey(key.publicKey(), key.sign(message)));
  }

  /** {@code signers} are positions in {@code keys}, in ascending order. */
  static Wallet multiEd25519(List<Ed25519Key> keys, int threshold, List<Integer> signers) {
    BcsWriter publicKey = new BcsWriter();
    keys.forEach(key -> publicKey.fixed(key.publicKey().unwrap()));
    Bytes packed = Bytes.wrap(publicKey.u8(threshold).toArray());
    return of(
        message -> {
          BcsWriter signature = new BcsWriter();
          signers.forEach(i -> signature.fixed(keys.get(i).sign(message).unwrap()));
          signature.fixed(bitmap(signers, 4));
          return new AccountAuthenticator.OfMultiEd25519(packed, Bytes.wrap(signature.toArray()));
        });
  }

  static Wallet multiKey(List<AnyKey> keys, int threshold, List<Integer> signers) {
    return of(
        message ->
            new AccountAuthenticator.MultiKey(
                keys.stream().map(AnyKey::publicKey).toList(),
                threshold,
                signers.stream().map(i -> keys.get(i).sign(message)).toList(),
                Bytes.wrap(bitmap(signers, 1))));
  }

  static Wallet abstracted(Address account, MemberId function, UnaryOperator<Bytes> prover) {
    return new Wallet(
        account,
        message -> {
          Bytes digest = AccountAuthenticator.Abstraction.digestFor(message, function);
          return new AccountAuthenticator.Abstraction(function, digest, prover.apply(digest));
        });
  }

  /** {@code delegate} signs for {@code account} through the built-in key authenticator. */
  static Wallet delegated(Address account, Ed25519Key delegate) {
    return abstracted(
        account,
        KEY_AUTHENTICATOR,
        digest ->
            Bytes.wrap(
                new BcsWriter()
                    .bytes(delegate.publicKey())
                    .bytes(delegate.sign(digest.unwrap()))
                    .toArray()));
  }

  /** The account that {@code key} controls through the framework's plainest derivable function. */
  static Wallet derivable(Ed25519Key key) {
    MemberId function =
        MemberId.parse("0x7::test_derivable_account_abstraction_ed25519_hex::authenticate");
    int scheme = 5;
    byte[] preimage =
        new BcsWriter().put(function::write).bytes(key.publicKey()).u8(scheme).toArray();
    return new Wallet(
        Address.fromBytes(Hash.sha3(preimage).toArray()),
        message -> {
          Bytes digest = AccountAuthenticator.Abstraction.digestFor(message, function);
          Bytes proof = key.sign(Bytes.utf8(digest.toString()).unwrap());
          return new AccountAuthenticator.Abstraction(
              function, digest, proof, Optional.of(key.publicKey()));
        });
  }

  static EntryFunction enabling(MemberId function) {
    return EntryFunction.of(
        "0x1::account_abstraction::add_authentication_function",
        function.module().address()::write,
        out -> out.string(function.module().name()),
        out -> out.string(function.name()));
  }

  static EntryFunction permitting(Ed25519Key delegate) {
    return EntryFunction.of(
        "0xd::key_authenticator::permit", out -> out.bytes(delegate.publicKey()));
  }

  /** The same keys, claiming another account. */
  Wallet posingAs(Address other) {
    return new Wallet(other, consent);
  }

  /** Gives the public keys with signatures of something else, as a simulation wants. */
  Wallet blank() {
    return new Wallet(address, message -> consent.apply(new byte[0]));
  }

  /** Gives no public key at all. */
  Wallet silent() {
    return new Wallet(address, message -> new AccountAuthenticator.None());
  }

  SignedTransaction sign(RawTransaction raw) {
    return new SignedTransaction(raw, Authenticator.of(consent.apply(raw.signingMessage())));
  }

  SignedTransaction signWith(RawTransaction raw, List<Wallet> secondary, Optional<Wallet> payer) {
    byte[] message =
        raw.signingMessage(
            secondary.stream().map(Wallet::address).toList(), payer.map(Wallet::address));
    return new SignedTransaction(
        raw,
        new Authenticator(
            payer.isPresent() ? Authenticator.Form.FEE_PAYER : Authenticator.Form.MULTI_AGENT,
            consent.apply(message),
            secondary.stream().map(wallet -> wallet.signer(message)).toList(),
            payer.map(wallet -> wallet.signer(message))));
  }

  Signer signer(byte[] message) {
    return new Signer(address, consent.apply(message));
  }

  private static byte[] bitmap(List<Integer> signers, int length) {
    byte[] bitmap = new byte[length];
    signers.forEach(i -> bitmap[0] |= (byte) (0x80 >> i));
    return bitmap;
  }
}
