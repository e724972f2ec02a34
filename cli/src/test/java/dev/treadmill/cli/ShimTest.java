package dev.treadmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.cli.testing.Workplace;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.testing.Gateway;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.ChainId;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShimTest {
  @TempDir Path folder;

  @Test
  void whatTreadmillLacksGoesToTheNextCliOrFails() throws IOException {
    Workplace user =
        new Workplace(folder, "")
            .with("PATH", folder.resolve("shims") + ":" + folder.resolve("real"));
    assertThat(user.run("treadmill shim shims").exitCode()).isZero();
    assertThat(user.error("aptos move fmt")).contains("`aptos move fmt`", "there is none");
    assertThat(user.run("treadmill move prove").err()).contains("no `treadmill move prove`");

    assertThat(
            user.write("real/aptos", "#!/bin/sh\necho \"$@\" > heard; exit 7\n")
                .toFile()
                .setExecutable(true))
        .isTrue();

    assertThat(user.run("aptos move fmt --package-path .").exitCode()).isEqualTo(7);
    assertThat(folder.resolve("heard")).hasContent("move fmt --package-path .");
    assertThat(user.run("aptos init --ledger").exitCode()).isEqualTo(7);
    assertThat(user.run("treadmill shim real").err()).contains("another program");
  }

  @Test
  void aShimRunsUnderItsOwnName() throws Exception {
    new Workplace(folder, "").run("treadmill shim it's");

    Process shim =
        new ProcessBuilder(folder.resolve("it's/movement").toString(), "--version").start();

    assertThat(new String(shim.getInputStream().readAllBytes(), UTF_8)).startsWith("movement 7.");
    assertThat(shim.waitFor()).isZero();
  }

  @Test
  void aLocalnetTakesTheAptosClisOptionsAndKeepsItsChainWhereThatDoes() throws Exception {
    Workplace user = new Workplace(folder, "");
    user.run("treadmill shim bin");
    String line =
        "bin/aptos node run-localnet -f -y --port 0 --test-config-override node.yaml --seed "
            + "ab".repeat(32);
    Process node =
        new ProcessBuilder("sh", "-c", "exec " + line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(
              node.inputReader(UTF_8)
                  .lines()
                  .takeWhile(said -> !said.startsWith("Setup is complete"))
                  .collect(joining("\n")))
          .contains("node.yaml configures an Aptos node", "Faucet is ready. Endpoint: http");
      assertThat(folder.resolve(".aptos/testnet/chain.properties")).exists();
    } finally {
      node.destroyForcibly().waitFor();
    }
    assertThat(user.result("aptos info").get("build_pkg_version").asText()).startsWith("7.");
  }

  @Test
  void spendingOnAChainThatIsNotLocalNeedsConsent() throws IOException {
    GenesisConfig genesis = GenesisConfig.DEFAULT.withChainId(new ChainId(1));
    try (TestNode node =
        TestNode.start(NodeConfig.Storage.MEMORY, Optional.of(genesis), new MiningMode.Instant())) {
      node.clock().advance(Duration.between(node.clock().instant(), Instant.now()));
      try (Gateway fullnode = new Gateway(node)) {
        Workplace user = new Workplace(folder, fullnode.url());
        String pay = "treadmill transfer 0xb0b 1 --private-key " + node.fundedKey().export();

        assertThat(user.run(pay).err()).contains("Spend up to 0.00", "on chain 1", "--assume-yes");
        assertThat(node.balance(Address.of(0xb0b))).isZero();
        assertThat(user.answering("y\n", pay).exitCode()).isZero();
        assertThat(user.run(pay + " --assume-yes").exitCode()).isZero();
        assertThat(user.run(pay + " --url " + node.http().url()).exitCode()).isZero();
        assertThat(node.balance(Address.of(0xb0b))).isEqualTo(3);
      }
    }
  }
}
