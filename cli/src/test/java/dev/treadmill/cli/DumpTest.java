package dev.treadmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.FormatOne;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpTest {
  @AutoClose private final TestNode node = TestNode.start();

  @TempDir Path folder;

  @Test
  void aDumpBringsBackHistoryAndClockOnAnotherNodeOrTheSame() throws IOException {
    Ed25519Key alice = node.fundedKey();
    node.http().call("dev_increaseTime", "seconds", 5000);
    JsonNode transfer = node.run(alice, Client.transfer(Address.ONE, 5));
    List<JsonNode> head = head(node);
    Path file = dump();

    node.http().call("dev_reset");
    assertThat(node.version()).isZero();
    assertThat(Cli.at(node, "dev", "load-state", file).exitCode()).isZero();
    assertThat(head(node)).isEqualTo(head);

    var storage = new NodeConfig.Storage(Optional.of(folder), false, false, Optional.of(file));
    TestNode.start(storage, Optional.empty(), new MiningMode.Instant()).close();
    try (TestNode loaded = TestNode.startIn(folder)) {
      assertThat(head(loaded)).isEqualTo(head);
      assertThat(loaded.http().call("ledger_getTransaction", "hash", transfer.get("hash")))
          .isEqualTo(transfer);
      loaded.run(alice, Client.transfer(Address.ONE, 5));
    }
    assertThat(Cli.run("start", "--port", 0, "--data-dir", folder, "--load-state", file).err())
        .contains("holds a chain already");
  }

  @Test
  void aPruningNodeLoadsADumpLongerThanItKeeps() {
    Address bob = Address.of(0xb0b);
    IntStream.range(0, 6).forEach(i -> node.fund(bob));
    var pruning =
        new NodeConfig.Storage(Optional.empty(), false, false, Optional.empty(), Optional.of(4L));
    try (TestNode other = TestNode.start(pruning, Optional.empty(), new MiningMode.Instant())) {
      other.fund(bob);

      other.http().call("dev_loadState", "state", node.http().call("dev_dumpState"));
      other.fund(bob);

      assertThat(other.balance(bob)).isEqualTo(7 * Client.FUNDS);
    }
  }

  @Test
  void aDamagedDumpIsRefusedBeforeAnythingChanges() throws IOException {
    Path file = dump();
    node.fundedKey();
    List<JsonNode> head = head(node);
    byte[] whole = Files.readAllBytes(file);
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 1;
    byte[] newer = whole.clone();
    newer["treadmill-dump ".length()] = '9';
    byte[] cut = Arrays.copyOf(whole, whole.length / 2);
    byte[] resealed = new BcsWriter().fixed(cut).put(Hash.sha3(cut)::write).toArray();

    for (var damage :
        Map.of(
                "checksum",
                flipped,
                "cut short",
                cut,
                "newer",
                newer,
                "is damaged",
                resealed,
                "not a Treadmill dump",
                new byte[0])
            .entrySet()) {
      Files.write(file, damage.getValue());
      assertThat(Cli.at(node, "dev", "load-state", file).err()).contains(damage.getKey());
      assertThat(
              Cli.run(
                      "start",
                      "--port",
                      0,
                      "--data-dir",
                      folder.resolve("new"),
                      "--load-state",
                      file)
                  .err())
          .contains(damage.getKey());
    }
    assertThat(head(node)).isEqualTo(head);
    assertThat(folder.resolve("new")).doesNotExist();
  }

  private Path dump() {
    Path file = folder.resolve("chain.dump");
    assertThat(Cli.at(node, "dev", "dump-state", file).exitCode()).isZero();
    return file;
  }

  private static List<JsonNode> head(TestNode node) {
    return List.of(node.http().call("ledger_getInfo"), node.http().call("ledger_getBlock"));
  }

  @Test
  void aDumpOfSeveralPiecesComesBackWhole() {
    Ed25519Key alice = node.fundedKey();
    Random random = new Random(1);
    for (int i = 0; i < 3; i++) {
      byte[] noise = new byte[700_000];
      random.nextBytes(noise);
      node.http()
          .call(
              "dev_setTableItem",
              "handle",
              alice.address(),
              "key_type",
              "u8",
              "value_type",
              "vector<u8>",
              "key",
              i,
              "value",
              Bytes.wrap(noise));
    }
    List<JsonNode> head = head(node);
    Path file = dump();
    node.http().call("dev_reset");

    assertThat(file.toFile().length()).isGreaterThan(2 << 20);
    assertThat(Cli.at(node, "dev", "load-state", file).exitCode()).isZero();
    assertThat(head(node)).isEqualTo(head);
  }

  @Test
  void aLoadThatWasCutShortIsDoneAgain() throws IOException {
    node.fundedKey();
    Path data = folder.resolve("data");
    TestNode.startIn(data).close();
    Files.move(
        dump(), Files.createDirectories(data.resolve("chain.inbox")).resolve("loading.dump"));

    try (TestNode restarted = TestNode.startIn(data)) {
      assertThat(head(restarted)).isEqualTo(head(node));
    }
    assertThat(data.resolve("chain.inbox")).doesNotExist();
  }

  @Test
  void aChainOfFormatOneKeepsItsRootsInItsFolderInADumpAndThroughARepair() throws IOException {
    Path data = FormatOne.folderIn(folder);
    JsonNode last;
    try (TestNode old = TestNode.startIn(data)) {
      last = old.http().call("ledger_getBlock");
      assertThat(Cli.at(node, "dev", "load-state", FormatOne.dumpIn(folder)).err()).isEmpty();
      assertThat(node.http().call("ledger_getBlock")).isEqualTo(last);
      old.fund(FormatOne.BOB);
      last = old.http().call("ledger_getBlock");
      assertThat(
              old.http()
                  .send("GET", "/v1/blocks/by_height/1", new byte[0], "Accept", "application/x-bcs")
                  .raw()
                  .body())
          .hasSize(65);
    }
    Files.delete(data.resolve("chain.rocksdb/ledger/CURRENT"));

    assertThat(Cli.run("verify", "--data-dir", data).err())
        .contains("CURRENT is missing", "treadmill repair");
    assertThat(Cli.run("repair", "--data-dir", data).out()).contains("Nothing was given up");
    assertThat(Cli.run("verify", "--data-dir", data).out()).contains("are in order");
    try (TestNode repaired = TestNode.startIn(data)) {
      assertThat(repaired.http().call("ledger_getBlock")).isEqualTo(last);
    }
  }
}
