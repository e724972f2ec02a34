package dev.treadmill.node;

import static dev.treadmill.node.testing.Client.transfer;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TransferTest {
  @AutoClose private static final TestNode node = TestNode.start();

  private final Ed25519Key alice = node.fundedKey();
  private final Address bob = Client.newKey().address();

  @Test
  void aTransferMovesFundsAndBurnsItsFee() {
    long supply = supply();

    JsonNode committed = node.run(alice, transfer(bob, 1234));

    long fee = 100 * committed.get("gas_used").asLong();
    assertThat(fee).isPositive();
    assertThat(node.balance(bob)).isEqualTo(1234);
    assertThat(node.balance(alice.address())).isEqualTo(Client.FUNDS - 1234 - fee);
    assertThat(supply()).isEqualTo(supply - fee);
    assertThat(node.http().call("ledger_getTransaction", "hash", committed.get("hash")))
        .isEqualTo(committed);
    assertThat(committed.get("events").findValuesAsText("type"))
        .endsWith("0x1::transaction_fee::FeeStatement");
  }

  @Test
  void anAbortIsCommittedPaysGasAndChangesNothingElse() {
    EntryFunction batch =
        EntryFunction.of(
            "0x1::aptos_account::batch_transfer",
            out -> out.list(List.of(bob, bob), Address::write),
            out -> out.uleb128(2).u64(5).u64(-1));

    JsonNode committed = node.submit(node.sign(alice, batch));

    assertThat(committed.get("vm_status").asText())
        .startsWith("Move abort in 0x1::fungible_asset: EINSUFFICIENT_BALANCE(0x10004): ");
    assertThat(node.balance(bob)).isZero();
    assertThat(node.balance(alice.address()))
        .isEqualTo(Client.FUNDS - 100 * committed.get("gas_used").asLong());
    assertThat(node.sequenceNumber(alice.address())).isEqualTo(1);
    assertThat(committed.get("events")).hasSize(1);
  }

  @Test
  void anExpiredTransferIsRefusedAndCostsNothing() {
    SignedTransaction signed = node.sign(alice, transfer(bob, 5));
    node.clock().advance(Duration.ofSeconds(60));

    assertThat(node.refusal(signed)).contains("TRANSACTION_EXPIRED");
    assertThat(node.balance(alice.address())).isEqualTo(Client.FUNDS);
  }

  @Test
  void aCommittedTransferCannotBeReplayed() {
    SignedTransaction signed = node.sign(alice, transfer(bob, 5));
    node.submit(signed);

    assertThat(node.refusal(signed)).contains("SEQUENCE_NUMBER_TOO_OLD");
    assertThat(node.balance(bob)).isEqualTo(5);
  }

  @Test
  void aTransferAfterAGapWaitsAndThenJoinsTheBlockThatFillsIt() {
    SignedTransaction second =
        node.raw(alice.address(), 1, Payload.of(transfer(bob, 2))).sign(alice);
    node.http().call("tx_submit", "signed", second.toBytes());
    node.http().call("tx_submit", "signed", second.toBytes());
    assertThat(
            node.http().call("ledger_getTransaction", "hash", second.hash()).get("type").asText())
        .isEqualTo("pending_transaction");

    long first = node.run(alice, transfer(bob, 1)).get("version").asLong();

    assertThat(
            node.http()
                .call("ledger_getTransaction", "hash", second.hash())
                .get("version")
                .asLong())
        .isEqualTo(first + 1);
    assertThat(node.balance(bob)).isEqualTo(3);
  }

  @Test
  void sendingEverythingLeavesNothingForTheFeeAndFails() {
    assertThat(node.status(alice, transfer(bob, Client.FUNDS)))
        .contains("0x1::transaction_validation", "(0x203ed)");
    assertThat(node.balance(bob)).isZero();
  }

  @Test
  void earlierBalancesStayReadable() {
    long before = node.version();
    node.run(alice, transfer(bob, 7));

    assertThat(
            node.http()
                .call("ledger_getBalance", "address", bob, "ledger_version", before)
                .asLong())
        .isZero();
    assertThat(
            node.http()
                .error("ledger_getBalance", "address", bob, "ledger_version", node.version() + 1)
                .at("/data/error_code")
                .asText())
        .isEqualTo("version_not_found");
  }

  @Test
  void aViewSeesThePresentOnAnIdleChain() {
    long version = node.version();
    node.clock().advance(Duration.ofHours(1));

    assertThat(node.view("0x1::timestamp::now_seconds").get(0).asLong())
        .isEqualTo(node.clock().instant().getEpochSecond());
    assertThat(node.version()).isEqualTo(version);
  }

  @Test
  void aHundredFaucetRequestsAtOnceAllSucceed() throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(100);
    Callable<Integer> request =
        () -> node.http().post("/fund", Http.object("address", bob, "amount", 3)).status();
    try {
      for (var status : clients.invokeAll(Collections.nCopies(100, request))) {
        assertThat(status.get()).isEqualTo(200);
      }
    } finally {
      clients.shutdown();
    }
    assertThat(node.balance(bob)).isEqualTo(300);
  }

  @Test
  void onAnIntervalBlocksComeByThemselves() {
    try (TestNode timed = TestNode.start(new MiningMode.Interval(Duration.ofMillis(20)))) {
      Ed25519Key carol = timed.fundedKey();
      timed.run(carol, transfer(bob, 9));

      assertThat(timed.balance(bob)).isEqualTo(9);
    }
  }

  private static long supply() {
    return node.http()
        .call(
            "ledger_view",
            "function",
            "0x1::coin::supply",
            "type_arguments",
            List.of("0x1::aptos_coin::AptosCoin"))
        .at("/0/vec/0")
        .asLong();
  }
}
