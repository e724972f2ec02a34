package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.Treadmill;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.testing.Gateway;
import dev.treadmill.node.testing.Gateway.Fault;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forks of a Treadmill node, which stands in for a network. */
class ForkTest {
  private static final String SHOP =
      """
      module me::shop {
          use aptos_std::table::{Self, Table};
          struct Shelf has key { prices: Table<u64, u64> }
          struct Sign has key { text: std::option::Option<u8> }
          #[event] struct Rolled has drop, store { n: u64 }
          fun init_module(me: &signer) {
              let prices = table::new();
              for (i in 0..10) prices.add(i, 10 * i);
              move_to(me, Shelf { prices });
              move_to(me, Sign { text: std::option::some(7) })
          }
          entry fun set(item: u64, price: u64) { Shelf[@me].prices.upsert(item, price) }
          entry fun close(item: u64) { Shelf[@me].prices.remove(item); let Sign { .. } = move_from(@me); }
          #[randomness] entry fun roll() { aptos_framework::event::emit(Rolled { n: aptos_framework::randomness::u64_integer() }) }
          #[view] fun price(item: u64): u64 { *Shelf[@me].prices.borrow_with_default(item, &0) }
      }
      """;

  @AutoClose private static final TestNode network = TestNode.start();
  private static final Ed25519Key ALICE = network.fundedKey();
  private static final String PRICE = ALICE.address() + "::shop::price";
  private static final JsonNode PUBLICATION = network.publish(ALICE, SHOP);
  private static final long FORKED = network.version();
  private static final JsonNode LATER = network.run(ALICE, set(3, 333));

  @AutoClose private final Gateway gateway = new Gateway(network);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"network, true", "builtin, true", "network, false"})
  void aForkGoesOnAsTheNetworkDid(String framework, boolean rawRoute) {
    gateway.failWith(
        request ->
            rawRoute || !request.getRequestURI().getPath().contains("experimental")
                ? null
                : Fault.of(404, "web_framework_error"));
    try (TestNode fork = fork(Optional.empty(), framework)) {
      assertThat(price(fork, 3)).isEqualTo(30);

      JsonNode same = fork.run(ALICE, set(3, 333));

      assertThat(same.get("gas_used")).isEqualTo(LATER.get("gas_used"));
      assertThat(same.get("version").asLong()).isEqualTo(FORKED + 3);
      assertThat(gateway.requests()).isLessThanOrEqualTo(60);
      assertThat(fork.http().call("node_getInfo").at("/fork/framework").asText())
          .isEqualTo(framework);
      assertThat(fork.balance(ALICE.address())).isEqualTo(network.balance(ALICE.address()));
    }
  }

  @Test
  void whatAForkDeletesStaysDeletedUntilItIsRevertedOrMoved() {
    try (TestNode fork = fork(Optional.empty(), null)) {
      JsonNode id = fork.http().call("dev_snapshot");
      fork.run(ALICE, EntryFunction.of(ALICE.address() + "::shop::close", out -> out.u64(3)));

      assertThat(price(fork, 3)).isZero();
      assertThat(resources(fork, ""))
          .contains("::shop::Shelf", "::account::Account")
          .doesNotContain("::shop::Sign");
      assertThat(resources(fork, "?ledger_version=" + (FORKED + 1))).contains("::shop::Sign");

      fork.http().call("dev_revert", "id", id);
      assertThat(price(fork, 3)).isEqualTo(30);
      fork.http().call("dev_reset", "fork_version", LATER.get("version"));
      assertThat(price(fork, 3)).isEqualTo(333);
      fork.run(ALICE, set(3, 1));
      fork.http().call("dev_reset");
      assertThat(price(fork, 3)).isEqualTo(333);
    }
  }

  @Test
  void aForkHasWhatAPlainChainHas() {
    try (TestNode fork = fork(Optional.empty(), null)) {
      Ed25519Key bob = fork.fundedKey();
      fork.http().call("dev_setBalance", "address", bob.address(), "asset", "USD", "amount", 5);
      JsonNode roll = fork.run(bob, EntryFunction.of(ALICE.address() + "::shop::roll"));

      assertThat(
              fork.http()
                  .call("ledger_getBalance", "address", bob.address(), "asset", "USD")
                  .asLong())
          .isEqualTo(5);
      assertThat(fork.http().call("tx_trace", "hash", roll.get("hash")).toString())
          .contains("u64_integer");
      assertThat(fork.http().call("ledger_getProof", "version", roll.get("version")).toString())
          .contains("siblings");
      assertThat(new Graphql(fork).rows("user_transactions {sender}")).hasSize(2);
      assertThat(
              new Graphql(fork)
                  .rows(
                      "current_fungible_asset_balances(where: {owner_address: {_eq: \""
                          + bob.address()
                          + "\"}}) {amount}"))
          .hasSize(2);
      assertThat(fork.http().error("dev_dumpState").toString()).contains("A fork cannot be dumped");

      // A table that was made here is nothing to ask the network about.
      fork.publish(bob, SHOP);
      int before = gateway.requests();
      fork.run(
          bob,
          EntryFunction.of(bob.address() + "::shop::set", out -> out.u64(99), out -> out.u64(1)));
      assertThat(gateway.requests()).isEqualTo(before);
    }
  }

  @Test
  void thePastIsTheNetworksUpToTheFork() {
    try (TestNode fork = fork(Optional.empty(), null)) {
      Http http = fork.http();
      assertThat(http.get("/v1/transactions/by_hash/" + PUBLICATION.get("hash").asText()).json())
          .isEqualTo(PUBLICATION);
      assertThat(http.call("ledger_getTransaction", "version", FORKED)).isEqualTo(PUBLICATION);
      assertThat(http.get("/v1/blocks/by_height/1").json())
          .isEqualTo(network.http().get("/v1/blocks/by_height/1").json());
      assertThat(http.get("/v1/transactions?start=" + (FORKED - 1)).json()).hasSize(2);
      assertThat(resources(fork, "?ledger_version=" + (FORKED - 1))).doesNotContain("shop");
      assertThat(http.get("/v1/transactions/by_hash/" + LATER.get("hash").asText()).status())
          .isEqualTo(404);
    }
  }

  @Test
  void aRestartNeedsNoNetworkForWhatItHasSeen() {
    try (TestNode fork = fork(Optional.of(folder), null)) {
      fork.run(ALICE, set(3, 1));
      price(fork, 4);
    }
    int before = gateway.requests();

    try (TestNode fork = TestNode.startIn(folder)) {
      fork.run(ALICE, set(4, 1 + price(fork, 4)));
      assertThat(price(fork, 4)).isEqualTo(41);
    }
    assertThat(gateway.requests()).isEqualTo(before);
  }

  @Test
  void aFailureCostsNothingAndIsNeverTakenForAnAbsence() {
    try (TestNode fork = fork(Optional.empty(), null)) {
      fork.run(ALICE, set(0, 1));
      long balance = fork.balance(ALICE.address());
      Map<String, Fault> faults =
          Map.of(
              "archive node", Fault.of(410, "version_pruned"),
              "wants an API key", Fault.of(401, "unauthorized"),
              "does not answer as a fullnode", new Fault(200, "text/html", "<html>", Map.of()),
              "when it is to read item", new Fault(200, "application/x-bcs", "junk", Map.of()),
              "has not reached", Fault.of(404, "version_not_found"),
              "HTTP 503", new Fault(503, "text/plain", "", Map.of("Retry-After", "0")),
              "a pause of 3600 seconds",
                  new Fault(429, "text/plain", "", Map.of("Retry-After", "3600")));

      faults.forEach(
          (words, fault) -> {
            gateway.failWith(request -> fault);
            assertThat(fork.refusal(fork.sign(ALICE, set(5, 1)))).contains(words);
            assertThat(
                    fork.http()
                        .error("ledger_view", "function", PRICE, "arguments", List.of("5"))
                        .toString())
                .contains(words);
          });

      AtomicInteger refusals = new AtomicInteger(2);
      gateway.failWith(
          request ->
              refusals.getAndDecrement() > 0
                  ? new Fault(429, "text/plain", "", Map.of("Retry-After", "0"))
                  : null);
      assertThat(price(fork, 5)).isEqualTo(50);
      assertThat(fork.balance(ALICE.address())).isEqualTo(balance);
    }
  }

  @Test
  void aSlowNetworkHoldsUpOnlyTheRequestThatNeedsIt() {
    try (TestNode fork = fork(Optional.empty(), null)) {
      Ed25519Key bob = fork.fundedKey();
      fork.run(bob, set(0, 1));
      SignedTransaction slow = fork.sign(ALICE, set(6, 1));
      CompletableFuture<Boolean> asked = new CompletableFuture<>();
      CompletableFuture<Fault> answer = new CompletableFuture<>();
      gateway.failWith(request -> asked.complete(true) ? answer.join() : null);
      CompletableFuture<JsonNode> waiting = CompletableFuture.supplyAsync(() -> fork.submit(slow));
      asked.join();

      fork.run(bob, set(0, 2));

      assertThat(waiting).isNotDone();
      answer.complete(null);
      assertThat(waiting.join().get("success").asBoolean()).isTrue();
    }
  }

  @Test
  void theKeyIsSentAndNeverKept() throws IOException {
    gateway.failWith(
        request ->
            "Bearer s3cret".equals(request.getRequestHeaders().getFirst("Authorization"))
                ? null
                : Fault.of(401, "unauthorized"));
    Treadmill.Builder builder = Treadmill.builder().fork(gateway.url() + "/v1").dataDir(folder);

    assertThatThrownBy(() -> builder.forkApiKey("wrong").start())
        .hasMessageContaining("refuses the API key")
        .hasMessageNotContaining("wrong");
    try (Treadmill fork = builder.forkApiKey("s3cret").start()) {
      assertThat(fork.client().view(PRICE, 3).toString()).contains("333");
      assertThat(fork.client().rpc("node_getInfo", Map.of()).toString()).doesNotContain("s3cret");
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                      .doesNotContain("s3cret"));
    }
    assertThatThrownBy(() -> builder.forkVersion(1).start())
        .hasMessageContaining("is a fork of version");
  }

  @Test
  void pruningBringsBackNothingThatWasDeleted() {
    try (TestNode fork =
        start(
            new NodeConfig.Storage(
                Optional.of(folder), false, false, Optional.empty(), Optional.of(1L)),
            network(null))) {
      JsonNode closing =
          fork.run(ALICE, EntryFunction.of(ALICE.address() + "::shop::close", out -> out.u64(3)));
      String path = "/v1/transactions/by_version/" + closing.get("version").asText();
      for (int price = 0; fork.http().get(path).status() == 200; price++) {
        assertThat(price).isLessThan(1000);
        fork.run(ALICE, set(0, price));
      }

      assertThat(fork.http().get(path).status()).isEqualTo(410);
      assertThat(fork.http().get("/v1/transactions/by_version/" + FORKED).json())
          .isEqualTo(PUBLICATION);
      assertThat(fork.http().error("dev_reset", "fork_version", FORKED).toString())
          .contains("Fork again with --force-restart");
    }
    try (TestNode fork = TestNode.startIn(folder)) {
      assertThat(price(fork, 3)).isZero();
      assertThat(price(fork, 4)).isEqualTo(40);
      assertThat(resources(fork, "")).contains("::shop::Shelf").doesNotContain("::shop::Sign");
    }
  }

  @Test
  void theNetworksPricesHold() {
    try (TestNode other = TestNode.start()) {
      other.fund(ALICE.address());
      other.publish(ALICE, SHOP);
      String type = "0x1::gas_schedule::GasScheduleV2";
      JsonNode schedule =
          other.http().call("ledger_getResource", "address", "0x1", "type", type).get("data");
      schedule
          .get("entries")
          .valueStream()
          .filter(
              entry ->
                  entry
                      .get("key")
                      .asText()
                      .matches("txn.min_transaction_gas_units|table.contains_box.base|instr.ret"))
          .forEach(
              entry ->
                  ((ObjectNode) entry)
                      .put("val", Long.toString(entry.get("val").asLong() + 1_000_000)));
      other.http().call("dev_setResource", "address", "0x1", "type", type, "data", schedule);

      try (TestNode fork =
          start(
              NodeConfig.Storage.MEMORY,
              GenesisConfig.DEFAULT.withFork(
                  Optional.of(other.http().url()), Optional.empty(), Optional.empty()))) {
        // One unit more for the transaction, one for the look-up, and one for each of several
        // returns.
        assertThat(
                fork.run(ALICE, set(3, 333)).get("gas_used").asLong()
                    - LATER.get("gas_used").asLong())
            .isBetween(4L, 12L);
      }
    }
  }

  private TestNode fork(Optional<Path> place, String framework) {
    return start(new NodeConfig.Storage(place, false, false, Optional.empty()), network(framework));
  }

  private GenesisConfig network(String framework) {
    return GenesisConfig.DEFAULT.withFork(
        Optional.of(gateway.url()), Optional.of(FORKED), Optional.ofNullable(framework));
  }

  private static TestNode start(NodeConfig.Storage storage, GenesisConfig genesis) {
    return TestNode.start(storage, Optional.of(genesis), new MiningMode.Instant());
  }

  private static EntryFunction set(long item, long price) {
    return EntryFunction.of(
        ALICE.address() + "::shop::set", out -> out.u64(item), out -> out.u64(price));
  }

  private static long price(TestNode node, long item) {
    return node.view(PRICE, Long.toString(item)).get(0).asLong();
  }

  private static String resources(TestNode node, String query) {
    return node.http().get("/v1/accounts/" + ALICE.address() + "/resources" + query).text();
  }
}
