package dev.treadmill.node.auth;

import static dev.treadmill.node.testing.Client.newKey;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AnyPublicKey;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.auth.KeylessPlaceholder;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that belong to one way of signing. */
class SchemeRulesTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Wallet alice = Signing.ED25519.sender(node);
  private final Wallet bob = Signing.ED25519.sender(node);

  @Test
  void fewerSignaturesThanTheThresholdAreRefused() {
    List<Ed25519Key> keys = List.of(newKey(), newKey());
    List<AnyKey> anyKeys = List.of(AnyKey.ed25519(), AnyKey.secp256k1());

    assertThat(refusalOf(Wallet.multiEd25519(keys, 2, List.of(1)))).contains("INVALID_SIGNATURE");
    assertThat(refusalOf(Wallet.multiKey(anyKeys, 2, List.of(1)))).contains("INVALID_SIGNATURE");
    assertThat(refusalOf(Wallet.multiKey(anyKeys, 2, List.of(1, 1)))).contains("INVALID_SIGNATURE");
    assertThat(refusalOf(Wallet.multiKey(anyKeys, 0, List.of()))).contains("INVALID_SIGNATURE");
  }

  @Test
  void oneHolderCannotLowerTheThreshold() {
    List<AnyKey> keys = List.of(AnyKey.ed25519(), AnyKey.ed25519());
    Address shared = Wallet.multiKey(keys, 2, List.of(0, 1)).address();

    assertThat(refusalOf(Wallet.multiKey(keys, 1, List.of(0)).posingAs(shared)))
        .contains("INVALID_AUTH_KEY");
  }

  @Test
  void theMirrorImageOfAnEcdsaSignatureIsRefused() {
    assertThat(refusalOf(Wallet.singleKey(AnyKey.secp256k1(BigInteger::max))))
        .contains("INVALID_SIGNATURE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type':'webauthn.get','challenge':'AAAA','origin':'o'}",
        "{'type':'webauthn.get','challenge':'AAAA','origin':'o','challenge':'CHALLENGE'}",
        "{'type':'webauthn.get','origin':'o','other':{'challenge':'CHALLENGE'}}",
        "{'challenge':'CHALLENGE'}",
        "CHALLENGE"
      })
  void aPasskeysClientDataMustNameTheTransactionAsItsChallenge(String clientData) {
    assertThat(refusalOf(Wallet.singleKey(AnyKey.passkey(clientData))))
        .contains("INVALID_SIGNATURE");
  }

  @Test
  void aSponsorPaysForAnAccountThatDoesNotExistYet() {
    Wallet newcomer = Wallet.ed25519(newKey());
    RawTransaction raw = node.raw(newcomer.address(), 0, Payload.of(Signing.anyCall()));
    Wallet impostor = alice.posingAs(newcomer.address());
    assertThat(node.refusal(impostor.signWith(raw, List.of(), Optional.of(bob))))
        .contains("INVALID_AUTH_KEY");

    JsonNode committed = node.submit(newcomer.signWith(raw, List.of(), Optional.of(bob)));

    assertThat(committed.get("success").asBoolean()).isTrue();
    assertThat(node.sequenceNumber(newcomer.address())).isEqualTo(1);
    assertThat(node.balance(newcomer.address())).isZero();
    assertThat(node.balance(bob.address()))
        .isEqualTo(Client.FUNDS - 100 * committed.get("gas_used").asLong());
  }

  @Test
  void aSenderMayLeaveTheSponsorOpenButTheSponsorMustNameItself() {
    RawTransaction raw = next(alice);
    byte[] open = raw.signingMessage(List.of(), Optional.of(Address.ZERO));
    byte[] named = raw.signingMessage(List.of(), Optional.of(bob.address()));
    Function<byte[], SignedTransaction> sponsorSigning =
        message ->
            new SignedTransaction(
                raw,
                new Authenticator(
                    Authenticator.Form.FEE_PAYER,
                    alice.consent().apply(open),
                    List.of(),
                    Optional.of(bob.signer(message))));

    assertThat(node.refusal(sponsorSigning.apply(open))).contains("INVALID_SIGNATURE");
    assertThat(node.submit(sponsorSigning.apply(named)).get("success").asBoolean()).isTrue();
    assertThat(node.balance(alice.address())).isEqualTo(Client.FUNDS);
  }

  @Test
  void secondarySignersCannotBeDroppedReorderedOrRepeated() {
    Wallet carol = Wallet.ed25519(newKey());
    SignedTransaction signed = alice.signWith(next(alice), List.of(bob, carol), Optional.empty());
    List<Signer> both = signed.authenticator().secondary();

    for (List<Signer> altered : List.of(both.subList(0, 1), List.of(both.get(1), both.get(0)))) {
      var authenticator =
          new Authenticator(
              Authenticator.Form.MULTI_AGENT,
              signed.authenticator().sender(),
              altered,
              Optional.empty());
      assertThat(node.refusal(new SignedTransaction(signed.raw(), authenticator)))
          .contains("INVALID_SIGNATURE");
    }
    assertThat(node.refusal(alice.signWith(next(alice), List.of(alice), Optional.empty())))
        .contains("SIGNERS_CONTAIN_DUPLICATES");
  }

  @Test
  void aNonceServesOnceUntilNoTransactionWithItCanBeValid() {
    assertThat(node.submit(orderless(alice, 2)).get("success").asBoolean()).isTrue();
    assertThat(node.submit(orderless(alice, 1)).get("success").asBoolean()).isTrue();
    assertThat(node.submit(orderless(bob, 1)).get("success").asBoolean()).isTrue();
    assertThat(node.sequenceNumber(alice.address())).isZero();

    node.clock().advance(Duration.ofSeconds(65));
    assertThat(node.refusal(orderless(alice, 1))).contains("NONCE_ALREADY_USED");
    node.clock().advance(Duration.ofSeconds(1));
    assertThat(node.submit(orderless(alice, 1)).get("success").asBoolean()).isTrue();
  }

  @Test
  void anOrderlessTransactionMustExpireSoon() {
    RawTransaction raw = orderless(alice, 1).raw();
    long expiry = node.clock().instant().getEpochSecond() + 66;
    var lasting = new RawTransaction(raw.sender(), 0, raw.payload(), 2000, 100, expiry, 4);

    assertThat(node.refusal(alice.sign(lasting)))
        .contains("TRANSACTION_EXPIRATION_TOO_FAR_IN_FUTURE");
  }

  @Test
  void aKeylessSignatureIsToldThatItIsNotSupported() {
    int singleKey = 2;
    int keyless = 3;

    assertThat(
            refusalOfSingleSender(
                out ->
                    out.uleb128(singleKey)
                        .uleb128(keyless)
                        .string("issuer")
                        .bytes(new byte[32])
                        .uleb128(keyless)))
        .contains("FEATURE_UNDER_GATING", "Keyless accounts are not supported");
  }

  @Test
  void aBackupKeySignsBesideAKeylessOne() {
    Bytes identity = Bytes.wrap(new BcsWriter().string("issuer").bytes(new byte[32]).toArray());
    AnyKey backup = AnyKey.ed25519();
    AnyKey keyless =
        new AnyKey(new AnyPublicKey(AnyPublicKey.Kind.KEYLESS, identity), backup.signer());
    Wallet wallet = Wallet.multiKey(List.of(keyless, backup), 1, List.of(1));

    assertThat(refusalOf(Wallet.multiKey(List.of(keyless, backup), 1, List.of(0))))
        .contains("INVALID_SIGNATURE");
    assertThat(node.submit(wallet.sign(next(wallet))).get("success").asBoolean()).isTrue();
  }

  @Test
  void anSdksPlaceholderForAKeylessSignatureSimulatesAndIsNeverAccepted() {
    Bytes identity = Bytes.wrap(new BcsWriter().string("issuer").bytes(new byte[32]).toArray());
    BcsWriter content = new BcsWriter().fixed(new byte[130]).u64(0).fixed(new byte[3]);
    content.string("{}").u64(0).u8(0).bytes(new byte[32]).u8(0).bytes(new byte[64]);
    AnyKey keyless =
        new AnyKey(
            new AnyPublicKey(AnyPublicKey.Kind.KEYLESS, identity),
            message -> new KeylessPlaceholder(Bytes.wrap(content.toArray())));
    Wallet wallet = Wallet.multiKey(List.of(keyless, AnyKey.ed25519()), 1, List.of(0));

    assertThat(refusalOf(wallet)).contains("INVALID_SIGNATURE");
    JsonNode simulated =
        node.http().call("tx_simulate", "signed", wallet.sign(next(wallet)).toBytes());
    assertThat(simulated.get("vm_status").asText()).isEqualTo("Executed successfully");
    assertThat(simulated.at("/signature/signatures/0/signature/type").asText())
        .isEqualTo("keyless");
  }

  @Test
  void aTransactionCarriesAtMost32Signatures() {
    List<Wallet> others = Stream.generate(() -> Wallet.ed25519(newKey())).limit(32).toList();

    assertThat(node.refusal(alice.signWith(next(alice), others, Optional.empty())))
        .contains("INVALID_SIGNATURE", "32 signatures, not 33");
    JsonNode committed =
        node.submit(alice.signWith(next(alice), others.subList(0, 31), Optional.empty()));
    assertThat(committed.get("success").asBoolean()).isTrue();
  }

  private String refusalOfSingleSender(Consumer<BcsWriter> consent) {
    BcsWriter out = new BcsWriter().put(next(alice)::write);
    out.uleb128(Authenticator.Form.SINGLE_SENDER.ordinal()).put(consent);
    return node.http().error("tx_submit", "signed", Bytes.wrap(out.toArray())).toString();
  }

  private static SignedTransaction orderless(Wallet wallet, long nonce) {
    return wallet.sign(
        node.raw(wallet.address(), -1, Payload.of(Signing.anyCall()).withNonce(nonce)));
  }

  private static String refusalOf(Wallet wallet) {
    node.fund(wallet.address());
    return node.refusal(wallet.sign(next(wallet)));
  }

  private static RawTransaction next(Wallet wallet) {
    return node.raw(wallet.address(), Payload.of(Signing.anyCall()));
  }
}
