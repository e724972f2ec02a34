package dev.treadmill.node.auth;

import static dev.treadmill.node.testing.Client.newKey;

import dev.treadmill.node.testing.Client;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Every way to authorise a transaction. */
enum Signing {
  ED25519,
  MULTI_ED25519,
  SINGLE_ED25519,
  SECP256K1,
  PASSKEY,
  MULTI_KEY,
  ABSTRACTION,
  DERIVABLE,
  MULTI_AGENT,
  FEE_PAYER,
  ORDERLESS;

  /** A transaction, and those who are to sign it. */
  record Request(
      RawTransaction raw, Wallet sender, List<Wallet> secondary, Optional<Wallet> payer) {
    SignedTransaction signed() {
      return signedBy(wallet -> wallet);
    }

    SignedTransaction signedBy(UnaryOperator<Wallet> standIn) {
      return secondary.isEmpty() && payer.isEmpty()
          ? standIn.apply(sender).sign(raw)
          : standIn
              .apply(sender)
              .signWith(raw, secondary.stream().map(standIn).toList(), payer.map(standIn));
    }
  }

  /** A transaction that will succeed, from accounts that are new and funded. */
  Request request(Client node) {
    Wallet sender = sender(node);
    List<Wallet> secondary =
        this == MULTI_AGENT || this == FEE_PAYER
            ? List.of(ED25519.sender(node), PASSKEY.sender(node))
            : List.of();
    Payload payload = Payload.of(anyCall());
    return new Request(
        node.raw(sender.address(), this == ORDERLESS ? payload.withNonce(7) : payload),
        sender,
        secondary,
        this == FEE_PAYER ? Optional.of(SECP256K1.sender(node)) : Optional.empty());
  }

  /** Creates some account. It takes no signer, and so fits a transaction with any number. */
  static EntryFunction anyCall() {
    return EntryFunction.of("0x1::aptos_account::create_account", newKey().address()::write);
  }

  Wallet sender(Client node) {
    Wallet wallet =
        switch (this) {
          case ED25519, MULTI_AGENT, FEE_PAYER, ORDERLESS -> Wallet.ed25519(newKey());
          case MULTI_ED25519 ->
              Wallet.multiEd25519(List.of(newKey(), newKey(), newKey()), 2, List.of(0, 2));
          case SINGLE_ED25519 -> Wallet.singleKey(AnyKey.ed25519());
          case SECP256K1 -> Wallet.singleKey(AnyKey.secp256k1());
          case PASSKEY -> Wallet.singleKey(AnyKey.passkey());
          case MULTI_KEY ->
              Wallet.multiKey(
                  List.of(AnyKey.ed25519(), AnyKey.ed25519(), AnyKey.secp256k1(), AnyKey.passkey()),
                  3,
                  List.of(0, 2, 3));
          case ABSTRACTION -> delegated(node);
          case DERIVABLE -> Wallet.derivable(newKey());
        };
    node.fund(wallet.address());
    return wallet;
  }

  private static Wallet delegated(Client node) {
    Ed25519Key owner = node.fundedKey();
    Ed25519Key delegate = newKey();
    node.run(owner, Wallet.enabling(Wallet.KEY_AUTHENTICATOR));
    node.run(owner, Wallet.permitting(delegate));
    return Wallet.delegated(owner.address(), delegate);
  }
}
