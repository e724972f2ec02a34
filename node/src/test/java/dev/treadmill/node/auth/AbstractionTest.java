package dev.treadmill.node.auth;

import static dev.treadmill.node.testing.Client.newKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class AbstractionTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final Ed25519Key author = node.fundedKey();

  private final Ed25519Key alice = node.fundedKey();
  private final Ed25519Key bob = newKey();
  private final Wallet bobForAlice = Wallet.delegated(alice.address(), bob);

  @BeforeAll
  static void publishAuthenticators() {
    node.publish(
        author,
        """
        module me::doors {
            use aptos_framework::auth_data::AbstractionAuthData;
            use aptos_framework::object;

            /// The word is wrong.
            const EWRONG_WORD: u64 = 1;

            struct Visited has key {}

            public fun password(account: signer, data: AbstractionAuthData): signer {
                move_to(&account, Visited {});
                assert!(data.authenticator() == &b"sesame", EWRONG_WORD);
                account
            }

            public fun endless(_account: signer, _data: AbstractionAuthData): signer { loop {} }

            public fun impostor(_account: signer, _data: AbstractionAuthData): signer {
                object::generate_signer(&object::create_object(@me))
            }

            public fun misshapen(account: signer): signer { account }

            #[view]
            public fun visited(account: address): bool { exists<Visited>(account) }
        }
        """);
  }

  @Test
  void bobSignsForAliceOnlyWhileEnabledAndPermitted() {
    node.run(alice, Wallet.permitting(bob));
    assertThat(node.refusal(next(bobForAlice))).contains("EDISPATCHABLE_AUTHENTICATOR_IS_NOT_USED");

    node.run(alice, Wallet.enabling(Wallet.KEY_AUTHENTICATOR));
    assertThat(node.submit(next(bobForAlice)).get("success").asBoolean()).isTrue();

    node.run(
        alice,
        EntryFunction.of("0xd::key_authenticator::revoke", out -> out.bytes(bob.publicKey())));
    assertThat(node.refusal(next(bobForAlice))).contains("EKEY_NOT_PERMITTED");

    node.run(alice, Wallet.permitting(bob));
    node.run(alice, EntryFunction.of("0x1::account_abstraction::remove_authenticator"));
    assertThat(node.refusal(next(bobForAlice))).contains("EDISPATCHABLE_AUTHENTICATOR_IS_NOT_USED");
  }

  @Test
  void aPermissionEndsOnTimeThoughNoBlockHasBeenMadeSince() {
    long expiry = node.clock().instant().getEpochSecond() + 10;
    node.run(alice, Wallet.enabling(Wallet.KEY_AUTHENTICATOR));
    node.run(
        alice,
        EntryFunction.of(
            "0xd::key_authenticator::permit_until",
            out -> out.bytes(bob.publicKey()),
            out -> out.u64(expiry)));
    assertThat(node.submit(next(bobForAlice)).get("success").asBoolean()).isTrue();

    node.clock().advance(Duration.ofSeconds(10));

    assertThat(node.refusal(next(bobForAlice))).contains("EKEY_EXPIRED");
  }

  @Test
  void aQueuedTransactionIsAuthenticatedAgainWhenItsTurnComes() {
    node.run(alice, Wallet.enabling(Wallet.KEY_AUTHENTICATOR));
    node.run(alice, Wallet.permitting(bob));
    long afterRevoking = node.sequenceNumber(alice.address()) + 1;
    Payload theft = Payload.of(Client.transfer(bob.address(), 5));
    SignedTransaction queued = bobForAlice.sign(node.raw(alice.address(), afterRevoking, theft));
    node.http().call("tx_submit", "signed", queued.toBytes());

    node.run(
        alice,
        EntryFunction.of("0xd::key_authenticator::revoke", out -> out.bytes(bob.publicKey())));

    node.run(alice, Signing.anyCall());
    assertThat(node.balance(bob.address())).isZero();
  }

  @Test
  void aFailedAuthenticationCommitsNothingAndTellsWhy() {
    node.run(alice, Wallet.enabling(door("password")));
    long version = node.version();

    assertThat(node.refusal(next(knocking("password", "barley"))))
        .contains("doors::password", "EWRONG_WORD(0x1): The word is wrong.");

    assertThat(node.version()).isEqualTo(version);
    assertThat(hasVisited()).isFalse();
    node.submit(next(knocking("password", "sesame")));
    assertThat(hasVisited()).isTrue();
  }

  @Test
  void onlyTheFunctionThatWasEnabledCanJudge() {
    node.run(alice, Wallet.enabling(Wallet.KEY_AUTHENTICATOR));

    assertThat(node.refusal(next(knocking("password", "sesame"))))
        .contains("EFUNCTION_INFO_EXISTENCE");
  }

  @Test
  void authenticationHasBoundedGas() {
    node.run(alice, Wallet.enabling(door("endless")));

    assertThat(node.refusal(next(knocking("endless", ""))))
        .contains("ACCOUNT_AUTHENTICATION_GAS_LIMIT_EXCEEDED", "60 gas units");
  }

  @Test
  void aFunctionCannotHandBackAnotherSigner() {
    node.run(alice, Wallet.enabling(door("impostor")));

    assertThat(node.refusal(next(knocking("impostor", ""))))
        .contains("EINCONSISTENT_SIGNER_ADDRESS");
  }

  @Test
  void aFunctionOfAnotherShapeCannotBeEnabled() {
    assertThat(node.status(alice, Wallet.enabling(door("misshapen"))))
        .contains("EAUTH_FUNCTION_SIGNATURE_MISMATCH");
  }

  @Test
  void anAbstractedAccountCanSponsor() {
    node.run(alice, Wallet.enabling(door("password")));
    Wallet sender = Wallet.ed25519(bob);
    RawTransaction raw = node.raw(bob.address(), 0, Payload.of(Signing.anyCall()));
    Function<String, SignedTransaction> sponsored =
        word -> sender.signWith(raw, List.of(), Optional.of(knocking("password", word)));

    assertThat(node.refusal(sponsored.apply("barley"))).contains("EWRONG_WORD");
    assertThat(node.submit(sponsored.apply("sesame")).get("success").asBoolean()).isTrue();
  }

  private boolean hasVisited() {
    return node.view(author.address() + "::doors::visited", alice.address()).get(0).asBoolean();
  }

  private Wallet knocking(String function, String word) {
    return Wallet.abstracted(alice.address(), door(function), digest -> Bytes.utf8(word));
  }

  private static MemberId door(String function) {
    return MemberId.parse(author.address() + "::doors::" + function);
  }

  private static SignedTransaction next(Wallet wallet) {
    return wallet.sign(node.raw(wallet.address(), Payload.of(Signing.anyCall())));
  }
}
