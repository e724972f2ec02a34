package dev.treadmill.node;

import static dev.treadmill.node.testing.FormatOne.BOB;
import static dev.treadmill.node.testing.FormatOne.OWNER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.FormatOne;
import dev.treadmill.node.testing.Graphql;
import dev.treadmill.node.testing.Http;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.transaction.EntryFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameworkUpgradeTest {
  private static final String MINTER =
      """
      module me::minter {
        use std::string::utf8;
        use aptos_token::token;

        entry fun mint(me: &signer) {
          assert!(aptos_framework::reconfiguration::current_epoch() == 1);
          let (name, no) = (utf8(b"Hats"), vector[false, false, false, false, false]);
          token::create_collection(me, name, name, name, 0, no);
          token::create_token_script(me, name, name, name, 3, 0, name, @me, 1, 0, no, vector[], vector[], vector[]);
        }
      }
      """;
  private static final EntryFunction COUNT = EntryFunction.of(OWNER.address() + "::counter::count");

  @TempDir Path scratch;

  @Test
  void aChainOfTheFirstReleaseIsUpgradedMintsALegacyTokenAndStillVerifies() {
    Path folder = FormatOne.folderIn(scratch);
    EntryFunction publication = Client.publication(Client.compile(OWNER.address(), MINTER));
    try (TestNode node = TestNode.startIn(folder)) {
      assertThat(node.status(OWNER, publication)).contains("treadmill dev upgrade-framework");
      long gasBefore = node.run(OWNER, COUNT).get("gas_used").asLong();

      node.http().call("dev_upgradeFramework");

      node.run(OWNER, publication);
      node.run(OWNER, EntryFunction.of(OWNER.address() + "::minter::mint"));
      assertThat(new Graphql(node).rows("current_token_ownerships_v2 {token_standard amount}"))
          .isEqualTo(Http.json("[{'token_standard': 'v1', 'amount': 3}]"));
      assertThat(node.run(OWNER, COUNT).get("gas_used").asLong()).isLessThan(gasBefore);
      assertThat(node.view(OWNER.address() + "::counter::value").get(0).asLong()).isEqualTo(30_000);
      assertThat(node.balance(BOB)).isEqualTo(5 * Octas.PER_APT);
      assertHasAllThatANewChainHas(node);
    }

    FormatOne.verify(folder);
  }

  @Test
  void aDumpOfTheFirstReleaseLoads() throws IOException {
    var storage =
        new NodeConfig.Storage(
            Optional.empty(), false, false, Optional.of(FormatOne.dumpIn(scratch)));
    try (TestNode node = TestNode.start(storage, Optional.empty(), new MiningMode.Instant())) {
      assertThat(node.balance(BOB)).isEqualTo(5 * Octas.PER_APT);
    }
  }

  @Test
  void nativesCostAChainOfTheFirstReleaseWhatTheyDidThen() throws IOException {
    Path folder = scratch.resolve("data");
    Optional<Path> dump = Optional.of(FormatOne.dumpIn(scratch, "natives.dump"));
    var storage = new NodeConfig.Storage(Optional.of(folder), false, false, dump);
    TestNode.start(storage, Optional.empty(), new MiningMode.Instant()).close();

    assertThat(FormatOne.verify(folder)).isEqualTo(35);
  }

  @Test
  void aChainThatIsUpToDateStaysAsItIs() {
    try (TestNode node = TestNode.start()) {
      assertThat(node.http().call("dev_upgradeFramework").get("changes")).isEmpty();
    }
  }

  @Test
  void aModuleWithMoreThanThisReleaseHasIsNotReplaced() {
    try (TestNode node = TestNode.start()) {
      var wider =
          MoveCompiler.compile(
              "module 0x1::rate_limiter { public fun of_the_future() {} }", BuildOptions.DEFAULTS);
      node.http().call("dev_setModule", "bytecode", wider.modules().get(0).bytecode());

      assertThat(node.http().error("dev_upgradeFramework").get("message").asText())
          .contains("rate_limiter", "Nothing is changed");
    }
  }

  /** Whatever genesis gains, an upgrade must bring too. */
  private static void assertHasAllThatANewChainHas(TestNode upgraded) {
    try (TestNode fresh = TestNode.start()) {
      assertThat(resourcesOfTheFramework(upgraded)).containsAll(resourcesOfTheFramework(fresh));
    }
  }

  private static List<String> resourcesOfTheFramework(TestNode node) {
    JsonNode resources = node.http().get("/v1/accounts/" + Address.ONE + "/resources").json();
    return resources.valueStream().map(resource -> resource.get("type").asText()).toList();
  }
}
