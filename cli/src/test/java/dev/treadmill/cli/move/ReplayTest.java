package dev.treadmill.cli.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.cli.testing.Cli;
import dev.treadmill.cli.testing.Workplace;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  private static final String MANIFEST = "[package]\nname = \"Gate\"\n[addresses]\nme = \"_\"\n";
  private static final String GATE =
      "module me::gate { const ESHUT: u64 = 1; entry fun pass(n: u64) { assert!(n < %d, ESHUT) } }";

  @AutoClose private static final TestNode network = TestNode.startOnWallClock();

  @TempDir Path folder;

  @Test
  void aForkIsVerifiedFromItsFolderAlone() {
    try (TestNode other = TestNode.start()) {
      Ed25519Key alice = other.fundedKey();
      GenesisConfig genesis =
          GenesisConfig.DEFAULT.withFork(
              Optional.of(other.http().url()), Optional.empty(), Optional.empty());
      try (TestNode fork =
          TestNode.start(
              new NodeConfig.Storage(Optional.of(folder), false, false, Optional.empty()),
              Optional.of(genesis),
              new MiningMode.Instant())) {
        fork.run(alice, Client.transfer(Address.of(0xb0b), 5));
      }
    }

    assertThat(new Workplace(folder, "").run("treadmill verify --data-dir .").out())
        .contains("All 2 blocks and 3 transactions are in order.");
  }

  @Test
  void aFailureIsReplayedAsRecordedAndThenWithAFix() throws IOException {
    Workplace user = new Workplace(folder, network.http().url());
    user.write("gate/Move.toml", MANIFEST);
    user.write("gate/sources/gate.move", GATE.formatted(5));
    user.run("treadmill move publish --package-dir gate");
    String hash =
        user.run("treadmill move run --function-id default::gate::pass --args u64:7 --json")
            .json()
            .get("hash")
            .asText();
    user.write("gate/sources/gate.move", GATE.formatted(10));
    String replay = "treadmill replay " + hash + " --fork " + network.http().url();

    Cli same = user.run(replay);
    Cli fixed = user.run(replay + " --override gate");

    assertThat(same.out())
        .contains(
            "::gate::pass(7) FAILED", "status  matches", "events  matches", "gas     matches");
    assertThat(same.exitCode()).isZero();
    assertThat(fixed.out())
        .contains("Executed successfully", "status  differs: the record has Move abort");
    assertThat(user.run(replay.replace(hash, "0x" + "ab".repeat(32))).err())
        .contains("has no transaction");
  }
}
