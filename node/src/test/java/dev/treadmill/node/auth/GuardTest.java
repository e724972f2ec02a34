package dev.treadmill.node.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Payload;
import dev.treadmill.types.transaction.SignedTransaction;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the vault and the drainer of {@code examples/auth}. */
class GuardTest {
  @AutoClose private static final TestNode node = TestNode.start();
  private static final Ed25519Key author = node.fundedKey();

  private final Ed25519Key owner = node.fundedKey();
  private final Ed25519Key thief = node.fundedKey();
  private final Address vault = owner.address();

  @BeforeAll
  static void publishTheExample() {
    BuildOptions options =
        BuildOptions.DEFAULTS
            .withBuiltins(BuiltInSources.packages())
            .withAddresses(
                Map.of("example", author.address(), "treadmill", BuiltInSources.ADDRESS));
    node.run(author, Client.publication(MoveCompiler.build(Path.of("../examples/auth"), options)));
  }

  @BeforeEach
  void openARateLimitedVault() {
    node.run(owner, EntryFunction.of(example("vault::open"), out -> out.u64(1_000_000)));
    node.run(
        owner, EntryFunction.of("0xd::rate_limiter::attach", vault::write, out -> out.u64(10)));
  }

  @Test
  void theEleventhCallInABlockAbortsAndTheNextBlockAdmitsAgain() {
    // Later sequence numbers wait for the first, and then all are ready for one block.
    List<SignedTransaction> calls =
        LongStream.range(0, 11)
            .mapToObj(i -> node.raw(thief.address(), i, Payload.of(drain(1, 5))).sign(thief))
            .toList();
    calls.stream().skip(1).forEach(call -> node.http().call("tx_submit", "signed", call.toBytes()));
    node.submit(calls.get(0));

    List<JsonNode> committed =
        calls.stream()
            .map(call -> node.http().get("/v1/transactions/wait_by_hash/" + call.hash()).json())
            .toList();

    assertThat(committed)
        .extracting(call -> call.get("timestamp"))
        .containsOnly(committed.get(0).get("timestamp"));
    assertThat(committed.subList(0, 10)).allMatch(call -> call.get("success").asBoolean());
    assertThat(committed.get(10).get("vm_status").asText())
        .startsWith("Move abort in 0xd::rate_limiter: ERATE_LIMITED(0x90001): ");
    node.run(thief, drain(1, 5));
  }

  @Test
  void aLoopInOneTransactionGetsNoFurther() {
    assertThat(node.status(thief, drain(11, 5))).contains("ERATE_LIMITED");
    node.run(thief, drain(10, 5));
  }

  @Test
  void theOwnerAddsAndRemovesAThirdPartysLayerWithoutAnUpgrade() {
    EntryFunction attach =
        EntryFunction.of(example("ceiling::attach"), vault::write, out -> out.u64(4));
    EntryFunction detach =
        EntryFunction.of("0xd::guard::detach", vault::write, out -> out.string("ceiling"));

    node.run(owner, attach);

    assertThat(node.view("0xd::guard::layers", vault).findValuesAsText("name"))
        .containsExactly("rate_limiter", "ceiling");
    assertThat(node.status(thief, drain(1, 5))).contains("EABOVE_CEILING");
    assertThat(node.status(thief, detach)).contains("ENOT_OWNER");
    node.run(owner, detach);
    node.run(thief, drain(1, 5));
  }

  @Test
  void aPassHasNoAbilityByWhichToSkipTheAfterHooks() {
    JsonNode structs = node.http().get("/v1/accounts/0xd/module/guard").json().at("/abi/structs");

    assertThat(structs)
        .filteredOn(struct -> struct.get("name").asText().equals("Pass"))
        .singleElement()
        .satisfies(pass -> assertThat(pass.get("abilities")).isEmpty());
  }

  private EntryFunction drain(long times, long octas) {
    return EntryFunction.of(
        example("drainer::drain"), vault::write, out -> out.u64(times), out -> out.u64(octas));
  }

  private static String example(String function) {
    return author.address() + "::" + function;
  }
}
