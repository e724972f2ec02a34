package dev.treadmill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.junit.TreadmillExtension;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TreadmillExtension.class)
class TreadmillTest {
  private static final String TRANSFER = "0x1::aptos_account::transfer";

  private static Account alice;

  @BeforeAll
  static void fundAlice(Client client) {
    alice = client.newAccount();
  }

  @RepeatedTest(2)
  void eachTestBeginsWithWhatBeforeAllLeft(Client client) {
    Receipt receipt = client.call(alice, TRANSFER, "0xb0b", 100);

    assertThat(client.view("0x1::coin::balance<0x1::aptos_coin::AptosCoin>", "0xb0b"))
        .containsExactly("100");
    assertThat(receipt.events("0x1::fungible_asset::Deposit"))
        .singleElement()
        .extracting("amount")
        .isEqualTo("100");
  }

  @Test
  void anAccountSignsThroughItsAuthenticator(Client client) {
    String keys = "0xd::key_authenticator::authenticate";
    Account bob = client.newAccount();
    client.call(
        alice,
        "0x1::account_abstraction::add_authentication_function",
        "0xd",
        "key_authenticator",
        "authenticate");
    client.call(alice, "0xd::key_authenticator::permit", bob.publicKey());

    client.call(alice.authenticatedBy(keys, bob), TRANSFER, "0xb0b", 100);

    assertThat(client.balance("0xb0b")).isEqualTo(100);
    assertThatThrownBy(
            () -> client.call(alice.authenticatedBy(keys, digest -> digest), TRANSFER, bob, 1))
        .hasMessageContaining("EMALFORMED_PROOF");
  }

  @Test
  void aFailureThrowsUnlessItIsExpected(Client client) {
    assertThat(client.tryCall(alice, TRANSFER, "0xb0b", Long.MAX_VALUE).status())
        .contains("EINSUFFICIENT_BALANCE");
    assertThatThrownBy(() -> client.call(alice, TRANSFER, "0xb0b", Long.MAX_VALUE))
        .isInstanceOf(TreadmillException.class);
    assertThatThrownBy(() -> client.call(alice, TRANSFER, "0xb0b"))
        .isInstanceOf(TreadmillException.class)
        .hasMessageContaining("expected 2 arguments");
  }

  @Test
  void anyAddressCanBeImpersonated(Client client) {
    client.fund("0xcafe", Octas.PER_APT);

    client.call(client.impersonate("0xcafe"), TRANSFER, "0xb0b", 7);

    assertThat(client.balance("0xb0b")).isEqualTo(7);
  }

  @Test
  void aNodeContinuesItsDataFolder(@TempDir Path folder) {
    try (Treadmill node = Treadmill.builder().dataDir(folder).start()) {
      node.client().fund("0xb0b", 5);
    }

    try (Treadmill node = Treadmill.builder().dataDir(folder).start()) {
      Account first = node.accounts().get(0);
      assertThat(node.client().balance("0xb0b")).isEqualTo(5);
      assertThat(Ed25519Key.parse(first.privateKey().orElseThrow()).address())
          .hasToString(first.address());
      assertThat(node.client().rpc("node_getInfo", Map.of()))
          .extracting("endpoints.grpc")
          .isEqualTo(node.grpcTarget());
    }
  }

  @Test
  void nodesInOneJvmAreApart(Treadmill first) {
    try (Treadmill second = Treadmill.builder().chainId(126).start()) {
      second.client().call(second.accounts().get(0), TRANSFER, "0xb0b", 1);
      second.increaseTime(Duration.ofDays(30));

      assertThat(second.url()).isNotEqualTo(first.url());
      assertThat(second.now()).isAfter(first.now().plus(Duration.ofDays(29)));
      assertThat(first.client().balance("0xb0b")).isZero();
      assertThat(second.client().rpc("ledger_getInfo", Map.of()))
          .extracting("chain_id")
          .isEqualTo(126L);
    }
  }
}
