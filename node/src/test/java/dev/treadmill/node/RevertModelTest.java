package dev.treadmill.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.indexer.schema.Table;
import dev.treadmill.indexer.tables.Tables;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.Executable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node that went back and forth must be the same as one that only ever went forward. */
class RevertModelTest {
  private static final List<Ed25519Key> KEYS =
      IntStream.range(0, 3).mapToObj(i -> Ed25519Key.wellKnown("model " + i)).toList();

  private record Mark(JsonNode id, List<Consumer<TestNode>> steps) {}

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void onlyTheSurvivingStepsLeaveATrace(long seed) {
    Random random = new Random(seed);
    List<Consumer<TestNode>> surviving = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    TestNode node = TestNode.startIn(folder);
    for (int i = 0; i < 60; i++) {
      int choice = random.nextInt(20);
      if (choice < 3) {
        marks.add(new Mark(node.http().call("dev_snapshot"), List.copyOf(surviving)));
      } else if (choice < 6 && !marks.isEmpty()) {
        observe(node); // Fills whatever caches a revert would have to empty.
        int chosen = marks.size() - 1 - random.nextInt(Math.min(2, marks.size()));
        node.http().call("dev_revert", "id", marks.get(chosen).id());
        surviving = new ArrayList<>(marks.get(chosen).steps());
        marks.subList(chosen + 1, marks.size()).clear();
      } else if (choice == 6) {
        node.close();
        node = TestNode.startIn(folder);
      } else {
        surviving.add(step(random));
        surviving.get(surviving.size() - 1).accept(node);
      }
    }

    try (TestNode travelled = node;
        TestNode straight = TestNode.start()) {
      surviving.forEach(step -> step.accept(straight));
      assertThat(straight.version()).isGreaterThan(10);
      assertThat(observe(travelled)).isEqualTo(observe(straight));
    }
  }

  /** A step may be refused, for want of funds say, and then is on both nodes. */
  private static Consumer<TestNode> step(Random random) {
    Ed25519Key key = KEYS.get(random.nextInt(KEYS.size()));
    Address other = KEYS.get(random.nextInt(KEYS.size())).address();
    int number = 1 + random.nextInt(1000);
    Function<Executable, Consumer<TestNode>> send =
        call ->
            node ->
                node.http().attempt("tx_submitAndWait", "signed", node.sign(key, call).toBytes());
    return switch (random.nextInt(7)) {
      case 0 -> node -> node.fund(key.address());
      case 1 ->
          node ->
              node.http()
                  .call(
                      "dev_setBalance", "address", key.address(), "amount", number * Octas.PER_APT);
      case 2 -> node -> node.http().call("dev_increaseTime", "seconds", number);
      case 3 -> node -> node.http().call("dev_mine", "blocks", 1 + number % 3);
      case 4 ->
          send.apply(
              Client.publication(
                  Client.compile(
                      key.address(),
                      "module me::m { #[view] public fun n(): u64 { " + number + " } }")));
      default -> send.apply(Client.transfer(other, number * Octas.PER_APT / 2));
    };
  }

  private static List<JsonNode> observe(TestNode node) {
    Http rpc = node.http();
    List<JsonNode> answers =
        new ArrayList<>(List.of(rpc.call("ledger_getInfo"), rpc.call("ledger_getBlock")));
    answers.add(
        rpc.call(
            "ledger_getEvents", "type", "0x1::fungible_asset::Deposit", "start", 1, "limit", 100));
    answers.add(rpc.call("ledger_getEvents", "address", "0x1", "creation_number", 3));
    for (Ed25519Key key : KEYS) {
      answers.add(rpc.call("ledger_getResources", "address", key.address()));
      answers.add(
          rpc.call(
              "ledger_getBalance", "address", key.address(), "ledger_version", node.version() / 2));
      answers.add(
          rpc.call("ledger_getTransactions", "sender", key.address(), "start", 0, "limit", 100));
      answers.add(rpc.call("ledger_getProof", "address", key.address(), "module", "m"));
      answers.add(rpc.attempt("ledger_view", "function", key.address() + "::m::n"));
    }
    for (Table table : Tables.ALL) {
      String columns = String.join(" ", table.columns().keySet());
      answers.add(new Graphql(node).rows("%s {%s}", table.name(), columns));
    }
    for (Ed25519Key key : KEYS) {
      answers.add(
          new Graphql(node)
              .rows(
                  "account_transactions(where: {account_address: {_eq: %s}}) {transaction_version}",
                  key.address()));
    }
    return answers;
  }
}
