package dev.treadmill.node.auth;

import static dev.treadmill.node.testing.Client.newKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KeyRotationTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Ed25519Key old = node.fundedKey();
  private final Address account = old.address();
  private final Ed25519Key renewed = newKey();

  @Test
  void aProvenRotationCanBeTracedFromTheNewKey() {
    node.run(old, provenRotation(renewed));

    assertThatOnlySignerIs(Wallet.ed25519(renewed));
    assertThat(originsOf(renewed.address())).containsExactly(account);
  }

  @Test
  void nobodyCanClaimAKeyThatTheyDoNotHold() {
    assertThat(node.status(old, provenRotation(newKey()))).contains("EINVALID_PROOF_OF_KNOWLEDGE");

    assertThat(originsOf(renewed.address())).isEmpty();
    node.run(old, Signing.anyCall());
  }

  @Test
  void anUnprovenRotationTakesAnySchemeAndLeavesNoTrail() {
    Wallet passkey = Wallet.singleKey(AnyKey.passkey());

    node.run(
        old,
        EntryFunction.of(
            "0x1::account::rotate_authentication_key_call",
            out -> out.bytes(passkey.address().toArray())));

    assertThatOnlySignerIs(passkey);
    assertThat(originsOf(passkey.address())).isEmpty();
  }

  /** A rotation to {@code renewed}, for which {@code prover} vouches beside the old key. */
  private EntryFunction provenRotation(Ed25519Key prover) {
    byte[] challenge =
        new BcsWriter()
            .put(MemberId.parse("0x1::account::RotationProofChallenge")::write)
            .u64(node.sequenceNumber(account))
            .put(account::write)
            .put(old.address()::write)
            .bytes(renewed.publicKey())
            .toArray();
    int ed25519 = 0;
    return EntryFunction.of(
        "0x1::account::rotate_authentication_key",
        out -> out.u8(ed25519),
        out -> out.bytes(old.publicKey()),
        out -> out.u8(ed25519),
        out -> out.bytes(renewed.publicKey()),
        out -> out.bytes(old.sign(challenge)),
        out -> out.bytes(prover.sign(challenge)));
  }

  private void assertThatOnlySignerIs(Wallet wallet) {
    RawTransaction raw = node.raw(account, Payload.of(Signing.anyCall()));
    assertThat(node.refusal(raw.sign(old))).contains("INVALID_AUTH_KEY");
    assertThat(node.submit(wallet.sign(raw)).get("success").asBoolean()).isTrue();
  }

  private static List<Address> originsOf(Address authenticationKey) {
    List<Address> origins = new ArrayList<>();
    node.view("0x1::account::originating_address", authenticationKey)
        .at("/0/vec")
        .forEach(origin -> origins.add(Address.parse(origin.asText())));
    return origins;
  }
}
