package dev.treadmill.cli.account;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AuthCliTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();
  private static final String KEYS = "0xd::key_authenticator::authenticate";

  @Test
  void aPermittedKeySignsUntilItIsRevoked() {
    assertThat(run("transfer 0xb0b 5 --from 1 --delegate 2").err())
        .contains("did not authenticate");
    assertThat(run("auth permit 2 --from 1").exitCode()).isZero();
    assertThat(run("auth list 1").out()).contains(KEYS);

    JsonNode sent = run("transfer 0xb0b 5 --from 1 --delegate 2 --json").json();
    assertThat(sent.get("success").asBoolean()).isTrue();
    assertThat(sent.get("signature").toString()).contains("key_authenticator");
    String key = GenesisConfig.DEFAULT.derived().keys().get(2).export();
    run("transfer 0xb0b 2 --from 1 --authenticator " + KEYS + " --private-key " + key);
    assertThat(node.balance(Address.of(0xb0b))).isEqualTo(7);

    run("auth revoke 2 --from 1");
    assertThat(run("transfer 0xb0b 5 --from 1 --delegate 2").err()).contains("EKEY_NOT_PERMITTED");
  }

  @Test
  void aFunctionOfOnesOwnGetsTheProofThatIsGiven() {
    node.publish(
        GenesisConfig.DEFAULT.derived().keys().get(0),
        """
        module me::door {
          use aptos_framework::auth_data::AbstractionAuthData;
          public fun open(account: signer, data: AbstractionAuthData): signer {
            assert!(*data.authenticator() == b"hi");
            account
          }
        }
        """);
    String transfer = "transfer 0xca7 1 --authenticator default::door::open --proof ";
    run("auth enable default::door::open");

    assertThat(run(transfer + "hi").exitCode()).isZero();
    assertThat(run(transfer + "0x6869").exitCode()).isZero();
    assertThat(run(transfer + "ho").err()).contains("did not authenticate");
    assertThat(run(transfer + "0x686").err()).contains("pairs of hex digits");
    assertThat(run("transfer 0xca7 1 --proof hi").err()).contains("goes with --authenticator");
    run("auth disable");
    assertThat(run(transfer + "hi").exitCode()).isOne();
    assertThat(node.balance(Address.of(0xca7))).isEqualTo(2);
  }

  private static Cli run(String line) {
    return Cli.at(node, (Object[]) line.split(" ", -1));
  }
}
