package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ClockTest {
  private static final long LATER = 4_000_000_000L;

  @AutoClose private final TestNode node = TestNode.start();

  @Test
  void aRevertTakesTheTimeBackAndAnExpiryFromEitherClockHolds() {
    Ed25519Key alice = node.fundedKey();
    long then = seconds();
    SignedTransaction byChainClock = node.sign(alice, Client.transfer(Address.ONE, 1));
    JsonNode id = node.http().call("dev_snapshot");
    node.clock().advance(Duration.ofHours(1));

    node.http().call("dev_revert", "id", id);

    assertThat(seconds()).isEqualTo(then);
    assertThat(node.submit(byChainClock).get("success").asBoolean()).isTrue();
    node.run(alice, Client.transfer(Address.ONE, 1));
  }

  @Test
  void everyReadingAgreesAfterAJump() {
    node.http().call("dev_setTime", "timestamp", LATER);

    JsonNode stored =
        node.http().get("/v1/accounts/0x1/resource/0x1::timestamp::CurrentTimeMicroseconds").json();
    assertThat(stored.at("/data/microseconds").asLong())
        .isEqualTo(node.http().call("ledger_getInfo").get("ledger_timestamp").asLong())
        .isEqualTo(LATER * 1_000_000);
  }

  @Test
  void aFrozenClockStandsThroughBlocksJumpsAndReverts() {
    node.http().call("dev_setTime", "timestamp", LATER, "frozen", true);
    JsonNode id = node.http().call("dev_snapshot");
    node.clock().advance(Duration.ofSeconds(5));
    assertThat(
            node.run(node.fundedKey(), Client.transfer(Address.ONE, 1)).get("timestamp").asLong())
        .isEqualTo(LATER * 1_000_000);

    node.http().call("dev_increaseTime", "seconds", 10);
    node.clock().advance(Duration.ofSeconds(5));
    assertThat(seconds()).isEqualTo(LATER + 10);

    node.http().call("dev_setTime", "frozen", false);
    node.clock().advance(Duration.ofSeconds(5));
    assertThat(seconds()).isEqualTo(LATER + 15);

    node.http().call("dev_revert", "id", id);
    node.clock().advance(Duration.ofSeconds(5));
    assertThat(seconds()).isEqualTo(LATER);
  }

  private long seconds() {
    return node.view("0x1::timestamp::now_seconds").get(0).asLong();
  }
}
