package dev.treadmill.node.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.Signer;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every way of signing. */
class SignatureTest {
  @AutoClose private static final TestNode node = TestNode.start();

  @ParameterizedTest
  @EnumSource
  void alteringAnySignedFieldIsRefused(Signing signing) {
    SignedTransaction signed = signing.request(node).signed();

    for (RawTransaction altered : alterationsOf(signed.raw())) {
      assertThat(node.refusal(new SignedTransaction(altered, signed.authenticator())))
          .as("%s", altered)
          .contains("INVALID_SIGNATURE");
    }
    assertSucceeds(signed);
  }

  /** No key, signature, address, digest or part of a passkey's assertion is under 32 bytes. */
  @ParameterizedTest
  @EnumSource
  void alteringAnyKeyOrSignatureIsRefused(Signing signing) {
    SignedTransaction signed = signing.request(node).signed();

    for (int at = signed.toBytes().length() - 1; at >= signed.rawSize(); at -= 16) {
      byte[] altered = signed.toBytes().toArray();
      altered[at] ^= 1;
      assertThat(node.http().error("tx_submit", "signed", Bytes.wrap(altered)).toString())
          .as("byte %d", at)
          .containsPattern(
              "INVALID_SIGNATURE|INVALID_AUTH_KEY|ABORTED|Failed to deserialize input into SignedTransaction");
    }
    assertSucceeds(signed);
  }

  @ParameterizedTest
  @EnumSource
  void aStrangersValidSignatureIsRefusedInEachPlace(Signing signing) {
    Signing.Request request = signing.request(node);
    Wallet stranger = signing.sender(node);

    for (Signer victim : request.signed().signers()) {
      SignedTransaction forged =
          request.signedBy(
              wallet ->
                  wallet.address().equals(victim.address())
                      ? stranger.posingAs(victim.address())
                      : wallet);
      assertThat(node.refusal(forged))
          .contains(
              switch (signing) {
                case ABSTRACTION -> "EKEY_NOT_PERMITTED";
                case DERIVABLE -> "EINCONSISTENT_SIGNER_ADDRESS";
                default -> "INVALID_AUTH_KEY";
              })
          .contains(victim.address().toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSimulationNeedsNoSignatureOrPublicKeyAndASubmissionDoes(Signing signing) {
    Signing.Request request = signing.request(node);
    SignedTransaction blank = request.signedBy(Wallet::blank);
    SignedTransaction silent = request.signedBy(Wallet::silent);

    JsonNode simulated = simulate(blank);

    assertThat(simulated.get("vm_status").asText()).isEqualTo("Executed successfully");
    assertThat(simulate(silent).get("vm_status")).isEqualTo(simulated.get("vm_status"));
    assertThat(node.refusal(blank)).contains("INVALID_SIGNATURE");
    assertThat(node.refusal(silent)).contains("INVALID_SIGNATURE");
    assertThat(node.submit(request.signed()).get("gas_used")).isEqualTo(simulated.get("gas_used"));
  }

  @ParameterizedTest
  @EnumSource
  void theJsonOfATransactionCanBeSubmitted(Signing signing) {
    SignedTransaction signed = signing.request(node).signed();
    JsonNode json = Json.thaw(node.node().api().json().pending(signed));

    Http.Answer answer = node.http().post("/v1/transactions", json);

    assertThat(answer.json().path("hash").asText())
        .as(answer.text())
        .isEqualTo(signed.hash().toString());
    JsonNode committed = node.http().get("/v1/transactions/wait_by_hash/" + signed.hash()).json();
    assertThat(committed.get("success").asBoolean()).isTrue();
    assertThat(committed.get("signature").toString()).isEqualTo(json.get("signature").toString());
  }

  @Test
  void replaysAreRefusedAlsoAfterARestart(@TempDir Path folder) {
    List<SignedTransaction> committed;
    try (TestNode first = TestNode.startIn(folder)) {
      committed = Stream.of(Signing.values()).map(way -> way.request(first).signed()).toList();
      committed.forEach(first::submit);
      committed.forEach(signed -> assertReplayIsRefused(first, signed));
    }
    try (TestNode restarted = TestNode.startIn(folder)) {
      committed.forEach(signed -> assertReplayIsRefused(restarted, signed));
    }
  }

  private static void assertReplayIsRefused(TestNode at, SignedTransaction signed) {
    assertThat(at.refusal(signed))
        .contains(signed.raw().isOrderless() ? "NONCE_ALREADY_USED" : "SEQUENCE_NUMBER_TOO_OLD");
  }

  private static void assertSucceeds(SignedTransaction signed) {
    assertThat(node.submit(signed).get("vm_status").asText()).isEqualTo("Executed successfully");
  }

  private static JsonNode simulate(SignedTransaction transaction) {
    return node.http().call("tx_simulate", "signed", transaction.toBytes());
  }

  private static List<RawTransaction> alterationsOf(RawTransaction raw) {
    Address sender = raw.sender();
    long number = raw.sequenceNumber();
    Payload payload = raw.payload();
    Payload otherCall =
        new Payload(
            Optional.of(Signing.anyCall()), Optional.empty(), payload.nonce(), payload.versioned());
    long gas = raw.maxGasAmount();
    long price = raw.gasUnitPrice();
    long expiry = raw.expirationSeconds();
    int chain = raw.chainId();
    return List.of(
        new RawTransaction(Address.ONE, number, payload, gas, price, expiry, chain),
        new RawTransaction(sender, number + 1, payload, gas, price, expiry, chain),
        new RawTransaction(sender, number, otherCall, gas, price, expiry, chain),
        new RawTransaction(sender, number, payload.withNonce(8), gas, price, expiry, chain),
        new RawTransaction(sender, number, payload, gas + 1, price, expiry, chain),
        new RawTransaction(sender, number, payload, gas, price + 1, expiry, chain),
        new RawTransaction(sender, number, payload, gas, price, expiry + 1, chain),
        new RawTransaction(sender, number, payload, gas, price, expiry, chain + 1));
  }
}
