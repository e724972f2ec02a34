package dev.treadmill.node;

import static dev.treadmill.node.testing.Client.transfer;
import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.auth.Authenticator;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DevControlsTest {
  private static final String SAFE =
      """
      module me::safe {
          use aptos_std::table::{Self, Table};
          struct Safe has key { gold: u64, notes: Table<u8, u64> }
          #[event]
          struct Taken has drop, store { gold: u64 }
          /// The safe does not hold that much.
          const ESHORT: u64 = 7;
          fun init_module(me: &signer) {
              let notes = table::new();
              notes.add(1, 10);
              move_to(me, Safe { gold: 5, notes })
          }
          public entry fun take(gold: u64) {
              aptos_std::debug::print(&gold);
              aptos_framework::event::emit(Taken { gold: subtract(gold) })
          }
          fun subtract(gold: u64): u64 {
              assert!(Safe[@me].gold >= gold, ESHORT);
              Safe[@me].gold -= gold;
              gold
          }
          #[view]
          public fun state(): (u64, u64) { (Safe[@me].gold, *Safe[@me].notes.borrow_with_default(1, &0)) }
      }
      """;

  @AutoClose private static final TestNode node = TestNode.start();
  private static final Http rpc = node.http();
  private static final Ed25519Key ALICE = node.fundedKey();
  private static final Address ME = ALICE.address();
  private static final Address BOB = Address.of(0xb0b);
  private static JsonNode start;

  @BeforeAll
  static void publish() {
    node.publish(ALICE, SAFE);
    start = rpc.call("dev_snapshot");
  }

  @AfterEach
  void revert() {
    rpc.call("dev_revert", "id", start);
    rpc.call("dev_setMining", "mode", "instant");
  }

  @Test
  void theStatusHasTheModeTheImpersonatedAndTheSnapshotsThatAreLeft() {
    rpc.call("dev_mine");
    JsonNode kept = rpc.call("dev_snapshot");
    JsonNode head = rpc.call("ledger_getInfo");
    rpc.call("dev_mine");
    rpc.call("dev_snapshot");
    rpc.call("dev_revert", "id", kept);
    rpc.call("dev_setMining", "mode", "interval", "interval_ms", 60_000);
    rpc.call("dev_impersonate", "address", "0xfee");

    JsonNode status = rpc.call("dev_getStatus");

    assertThat(status.at("/mining/interval_ms").asText()).isEqualTo("60000");
    assertThat(status.get("impersonated")).extracting(JsonNode::asText).contains("0xfee");
    assertThat(status.get("snapshots").findValues("id")).startsWith(kept).endsWith(start);
    assertThat(status.at("/snapshots/0/block_height")).isEqualTo(head.get("block_height"));
  }

  @Test
  void aRevertRestoresStateHistoryCodeAndClockAgainAndAgain() {
    JsonNode before = rpc.call("ledger_getInfo");
    for (int round = 1; round <= 2; round++) {
      rpc.call("dev_increaseTime", "seconds", 1000);
      Ed25519Key other = Ed25519Key.wellKnown("republisher");
      node.fund(other.address());
      JsonNode hash =
          node.publish(other, "module me::m { #[view] public fun round(): u8 { " + round + " } }")
              .get("hash");
      assertThat(node.view(other.address() + "::m::round").get(0).asInt()).isEqualTo(round);

      rpc.call("dev_revert", "id", start);

      assertThat(rpc.call("ledger_getInfo")).isEqualTo(before);
      assertThat(rpc.error("ledger_getTransaction", "hash", hash).at("/data/error_code").asText())
          .isEqualTo("transaction_not_found");
      assertThat(message("ledger_view", "function", other.address() + "::m::round"))
          .contains("LINKER_ERROR");
    }
  }

  @Test
  void aSnapshotBeyondARevertIsGone() {
    node.fund(BOB);
    JsonNode later = rpc.call("dev_snapshot");
    rpc.call("dev_revert", "id", start);
    node.fund(ME);

    assertThat(message("dev_revert", "id", later)).contains("is gone");
  }

  @Test
  void withManualMiningTransactionsWaitAndCanBeDroppedAndRestored() {
    rpc.call("dev_setMining", "mode", "manual");
    SignedTransaction signed = node.sign(ALICE, transfer(BOB, 4));
    rpc.call("tx_submit", "signed", signed.toBytes());
    JsonNode withPending = rpc.call("dev_snapshot");

    assertThat(rpc.call("dev_dropTransaction", "hash", signed.hash()).asBoolean()).isTrue();
    assertThat(rpc.call("tx_pending")).isEmpty();
    rpc.call("dev_revert", "id", withPending);
    assertThat(node.balance(BOB)).isZero();
    assertThat(rpc.call("dev_mine", "blocks", 3).get("block_height").asLong()).isEqualTo(5);
    assertThat(node.balance(BOB)).isEqualTo(4);
  }

  @Test
  void timeMovesAtOnceAndExpiresNothing() {
    SignedTransaction signed = node.sign(ALICE, transfer(BOB, 1));

    rpc.call("dev_setTime", "timestamp", "2100-01-01T00:00:00Z");

    assertThat(node.view("0x1::timestamp::now_seconds").get(0).asLong()).isEqualTo(4_102_444_800L);
    assertThat(node.submit(signed).get("timestamp").asLong()).isEqualTo(4_102_444_800_000_001L);
    assertThat(message("dev_setTime", "timestamp", 4_000_000_000L)).contains("cannot go back");
    assertThat(message("dev_increaseTime", "seconds", "18446744073709551615")).contains("9999");
  }

  @Test
  void aBalanceIsSetAndTheSupplyFollows() {
    Supplier<Long> supply =
        () ->
            rpc.call(
                    "ledger_view",
                    "function",
                    "0x1::coin::supply",
                    "type_arguments",
                    List.of("0x1::aptos_coin::AptosCoin"))
                .at("/0/vec/0")
                .asLong();
    long before = supply.get();

    rpc.call("dev_setBalance", "address", BOB, "amount", 900);
    JsonNode edit = rpc.call("dev_setBalance", "address", BOB, "amount", 200);

    assertThat(node.balance(BOB)).isEqualTo(200);
    assertThat(supply.get()).isEqualTo(before + 200);
    assertThat(edit.at("/events/0/data/amount").asLong()).isEqualTo(700);
    assertThat(
            rpc.call(
                    "ledger_getBalance",
                    "address",
                    BOB,
                    "ledger_version",
                    edit.get("version").asLong() - 1)
                .asLong())
        .isEqualTo(900);
  }

  @Test
  void resourcesAndTableItemsAreEditedAndCheckedAgainstTheirTypes() {
    String type = ME + "::safe::Safe";
    ObjectNode safe =
        (ObjectNode) rpc.call("ledger_getResource", "address", ME, "type", type).get("data");
    JsonNode handle = safe.at("/notes/handle");

    rpc.call(
        "dev_setResource", "address", ME, "type", type, "data", safe.deepCopy().put("gold", 99));
    rpc.call(
        "dev_setTableItem",
        "handle",
        handle,
        "key_type",
        "u8",
        "value_type",
        "u64",
        "key",
        1,
        "value",
        11);

    assertThat(node.view(ME + "::safe::state")).isEqualTo(json("['99','11']"));
    long version = node.version();
    assertThat(
            message(
                "dev_setResource",
                "address",
                ME,
                "type",
                type,
                "data",
                safe.deepCopy().put("gold", -1)))
        .contains("'gold'", "u64");
    assertThat(
            message(
                "dev_setResource",
                "address",
                ME,
                "type",
                type,
                "data",
                safe.deepCopy().put("silver", 1)))
        .contains("no field 'silver'");
    assertThat(message("dev_setResource", "address", ME, "type", type)).contains("'delete'");
    assertThat(
            message(
                "dev_setTableItem",
                "handle",
                handle,
                "key_type",
                "u8",
                "value_type",
                "bool",
                "key",
                1,
                "value",
                true))
        .contains("maps u8 to u64");
    assertThat(
            message(
                "dev_setResource",
                "address",
                "0x1",
                "type",
                "0x1::block::BlockResource",
                "delete",
                true))
        .contains("No block could follow");
    assertThat(
            message(
                "dev_setResource",
                "address",
                "0xa",
                "type",
                "0x1::fungible_asset::ConcurrentSupply",
                "delete",
                true))
        .contains("must keep its supply");
    assertThat(node.version()).isEqualTo(version);
  }

  @Test
  void aModuleIsReplacedWithoutCompatibilityButNotWithoutVerification() {
    Bytes code =
        Client.compile(ME, "module me::safe { #[view] public fun state(): bool { true } }")
            .module("safe")
            .bytecode();

    assertThat(message("dev_setModule", "bytecode", code.slice(0, code.length() - 3)))
        .contains("CODE_DESERIALIZATION_ERROR");
    rpc.call("dev_setModule", "bytecode", code);

    assertThat(node.view(ME + "::safe::state")).isEqualTo(json("[true]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x1", "0xa"})
  void anImpersonatedAccountNeedsNoSignatureAndAllOthersDo(String text) {
    Address account = Address.parse(text);
    node.fund(account);
    Function<Address, SignedTransaction> forged =
        sender -> node.raw(sender, Payload.of(transfer(BOB, 3))).sign(Client.newKey());

    rpc.call("dev_impersonate", "address", account);
    assertThat(node.submit(forged.apply(account)).get("success").asBoolean()).isTrue();
    assertThat(node.refusal(forged.apply(ME))).contains("INVALID_AUTH_KEY");

    rpc.call("dev_stopImpersonating", "address", account);
    assertThat(node.refusal(forged.apply(account))).contains("INVALID_AUTH_KEY");
  }

  @Test
  void aForgedTransactionDoesNotOutliveTheImpersonation() {
    rpc.call("dev_setMining", "mode", "manual");
    rpc.call("dev_impersonate", "address", ME);
    var blank = new AccountAuthenticator.OfEd25519(ALICE.publicKey(), Bytes.wrap(new byte[64]));
    rpc.call(
        "tx_submit",
        "signed",
        new SignedTransaction(node.raw(ME, Payload.of(transfer(BOB, 3))), Authenticator.of(blank))
            .toBytes());
    JsonNode withForgery = rpc.call("dev_snapshot");
    rpc.call("dev_stopImpersonating", "address", ME);

    for (int attempt = 0; attempt < 2; attempt++) {
      rpc.call("dev_mine");
      assertThat(node.balance(BOB)).isZero();
      rpc.call("dev_revert", "id", withForgery);
    }
  }

  @Test
  void revertingARepeatLeavesTheOriginalFindable() {
    JsonNode account =
        rpc.call("ledger_getResource", "address", ME, "type", "0x1::account::Account");
    SignedTransaction signed = node.sign(ALICE, transfer(BOB, 1));
    JsonNode original = node.submit(signed);
    JsonNode once = rpc.call("dev_snapshot");
    rpc.call(
        "dev_setResource", "address", ME, "type", account.get("type"), "data", account.get("data"));
    node.submit(signed);

    rpc.call("dev_revert", "id", once);

    assertThat(rpc.call("ledger_getTransaction", "hash", signed.hash())).isEqualTo(original);
    assertThat(rpc.call("ledger_getTransactions", "sender", ME)).contains(original);
  }

  @Test
  void aTraceHasCallsResultsEventsAndWrites() {
    JsonNode committed = node.run(ALICE, take(2));

    JsonNode trace = rpc.call("tx_trace", "hash", committed.get("hash"));

    JsonNode take = trace.at("/calls/0");
    assertThat(trace.get("transaction")).isEqualTo(committed);
    assertThat(take.get("arguments")).isEqualTo(json("['2']"));
    assertThat(take.at("/calls/1/function").asText()).endsWith("::safe::subtract");
    assertThat(take.at("/calls/1/results")).isEqualTo(json("['2']"));
    assertThat(take.get("internal_gas").asLong())
        .isGreaterThan(take.at("/calls/1/internal_gas").asLong());
    assertThat(take.at("/events/0/data")).isEqualTo(json("{'gold':'2'}"));
    assertThat(node.debugLines()).containsOnlyOnce("2");
  }

  @Test
  void anAbortIsTracedToItsSourceLines() {
    SignedTransaction signed = node.sign(ALICE, take(6));
    JsonNode tried = rpc.call("tx_trace", "signed", signed.toBytes());
    node.submit(signed);

    assertThat(tried.get("stack").findValuesAsText("line")).containsExactly("18", "15");
    assertThat(rpc.call("tx_trace", "hash", signed.hash()).get("stack"))
        .isEqualTo(tried.get("stack"));
  }

  @Test
  void aSeedMakesRandomnessRepeatable() {
    assertThat(roll(1, Duration.ZERO))
        .isEqualTo(roll(1, Duration.ofHours(1)))
        .isNotEqualTo(roll(2, Duration.ZERO));
  }

  @Test
  void theControlsCanBeTurnedOff() {
    NodeConfig.Network usual = NodeConfig.Network.FREE_PORTS;
    NodeConfig.Network locked =
        new NodeConfig.Network(usual.host(), usual.ports(), usual.allowedHosts(), false, false);
    NodeConfig config =
        new NodeConfig(
            NodeConfig.Storage.MEMORY,
            locked,
            Optional.empty(),
            new MiningMode.Instant(),
            Clock.systemUTC(),
            line -> {});
    try (Node plain = Node.start(config, block -> {})) {
      assertThat(
              new Http(plain.api().node().endpoints().get("json_rpc"))
                  .error("dev_snapshot")
                  .get("message")
                  .asText())
          .contains("--no-dev-api");
    }
  }

  private static String roll(long seed, Duration delay) {
    try (TestNode seeded =
        TestNode.start(
            NodeConfig.Storage.MEMORY,
            Optional.of(GenesisConfig.DEFAULT.withRandomnessSeed(seed)),
            new MiningMode.Instant())) {
      seeded.clock().advance(delay);
      seeded.fund(ME);
      seeded.publish(
          ALICE,
          "module me::die { #[randomness] entry fun roll() { std::debug::print(&aptos_framework::randomness::u64_integer()) } }");
      seeded.run(ALICE, EntryFunction.of(ME + "::die::roll"));
      return seeded.debugLines().get(0);
    }
  }

  private static EntryFunction take(long gold) {
    return EntryFunction.of(ME + "::safe::take", out -> out.u64(gold));
  }

  private static String message(String method, Object... parameters) {
    return rpc.error(method, parameters).get("message").asText();
  }
}
