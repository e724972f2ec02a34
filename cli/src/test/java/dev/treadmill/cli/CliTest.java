package dev.treadmill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.ForkOptions;
import dev.treadmill.cli.console.Terminal;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.Version;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Times;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.crypto.Mnemonic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  @TempDir Path folder;

  @Test
  void anAccountIsFundedSendsAndIsLookedUp() {
    Ed25519Key alice = Client.newKey();
    assertThat(Cli.at(node, "fund", alice.address(), "2.5apt").out())
        .contains("It now has 2.5 APT.");

    Cli sent = Cli.at(node, "transfer", "0xb0b", 150, "--private-key", alice.export(), "--json");

    assertThat(sent.exitCode()).isZero();
    assertThat(Cli.at(node, "balance", "0xb0b").out())
        .isEqualToIgnoringNewLines("0.0000015 APT (150 octas)");
    assertThat(Cli.at(node, "tx", sent.json().get("hash").asText()).out())
        .contains("0x1::aptos_account::transfer(0xb0b, 150)", "Executed successfully");
    assertThat(Cli.at(node, "tx", sent.json().get("version").asText(), "--json").json())
        .isEqualTo(sent.json());
  }

  @Test
  void genesisAccountsGoByTheirIndex() {
    assertThat(Cli.at(node, "transfer", 2, "1apt", "--from", 1).exitCode()).isZero();
    assertThat(Cli.at(node, "balance", 2).out()).startsWith("10001 APT");
  }

  @ParameterizedTest
  @CsvSource({"transfer, 23", "swap, 23", "revert, 0"})
  void theLoadGeneratorCommitsWhatItCounts(String kind, int kept) {
    long before = node.version();

    Cli bench = Cli.at(node, "bench", kind, "-n", 23, "--accounts", 5, "--batch", 2);

    assertThat(bench.out()).startsWith("23 ");
    JsonNode since = node.http().call("ledger_getTransactions", "start", before + 1, "limit", 100);
    assertThat(since)
        .filteredOn(each -> each.has("sender") && !each.get("sender").asText().equals("0xa550c18"))
        .hasSize(kept);
  }

  @Test
  void exitCodesTellFailuresApart() throws IOException {
    int closedPort;
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closedPort = taken.getLocalPort();
    }

    assertThat(Cli.at(node, "transfer", 1, "99999apt"))
        .matches(cli -> cli.exitCode() == 1 && cli.out().contains("EINSUFFICIENT_BALANCE"));
    assertThat(Cli.at(node, "tx", 99999))
        .matches(cli -> cli.exitCode() == 1 && cli.err().contains("not found"));
    assertThat(Cli.at(node, "fund", 0, "1.5"))
        .matches(cli -> cli.exitCode() == 2 && cli.err().contains("write 1.5apt"));
    assertThat(Cli.run("balance", "0x1", "--url", "127.0.0.1:" + closedPort))
        .matches(cli -> cli.exitCode() == 3 && cli.err().contains("treadmill start"));
  }

  @Test
  void aPortInUseIsOneLineAndTheFolderStaysUntouched() {
    int port = URI.create(node.http().url()).getPort();

    Cli start = Cli.run("start", "--port", 0, "--grpc-port", port, "--data-dir", folder);

    assertThat(start.exitCode()).isEqualTo(1);
    assertThat(start.err()).hasLineCount(1).contains("Port " + port + " is in use", "--grpc-port");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void genesisInitWritesAFileOnceAndStartReportsMistakesInIt() throws IOException {
    Path file = folder.resolve("genesis.yaml");
    assertThat(Cli.run("genesis", "init", file).exitCode()).isZero();
    Files.writeString(file, Files.readString(file).replace("chain_id: 4", "chain_id: 0"));

    assertThat(Cli.run("genesis", "init", file).err()).contains("exists");
    assertThat(Cli.run("start", "--port", 0, "--ephemeral", "--genesis", file).err())
        .contains("line 5, field chain_id");
  }

  @Test
  void helpListsTheCommandsAndAMistypedOneGetsASuggestion() {
    assertThat(Cli.run("--help").out())
        .contains("start", "fund", "balance", "transfer", "Exit codes");
    assertThat(Cli.run("start", "--help").out()).contains("--block-time");
    assertThat(Cli.run("--version").out()).startsWith("treadmill " + Version.NUMBER);
    assertThat(Cli.run("balence").err()).contains("Did you mean: treadmill balance");
  }

  @Test
  void controlCharactersFromTheChainAreSpelledOut() {
    assertThat(Terminal.escape("a\033[2J\nb")).isEqualTo("a\\u001b[2J\\u000ab");
  }

  @ParameterizedTest
  @CsvSource({"90, 90000", "1h30m, 5400000", "1w, 604800000", "1.5s, 1500", "1m500ms, 60500"})
  void lengthsOfTimeAddUp(String text, long millis) {
    assertThat(Durations.parse(text)).hasMillis(millis);
  }

  @Test
  void slipsInGenesisOptionsAreWarnedOf() throws IOException {
    List<String> warnings = new ArrayList<>();
    GenesisOptions options = new GenesisOptions();
    options.fork = new ForkOptions();
    options.file = Files.writeString(folder.resolve("empty.yaml"), "# nothing\n");
    options.toConfig(warnings::add);
    assertThat(warnings).singleElement().asString().contains("sets nothing");

    options.mnemonic = new Mnemonic("test ".repeat(11) + "jank");
    options.toConfig(warnings::add);
    assertThat(warnings).last().asString().contains("word 12, 'jank'");

    options.mnemonic = new Mnemonic("test ".repeat(12));
    options.toConfig(warnings::add);
    assertThat(warnings).last().asString().contains("checksum");
  }

  @Test
  void valuesAreReadAsPeopleTypeThem() throws IOException {
    Path json =
        Files.writeString(folder.resolve("genesis.json"), "{\n// Movement\n\"chain_id\": 126}");
    assertThat(Cli.run("start", "--port", 0, "--ephemeral", "--genesis", json).err())
        .contains("Line 2 has a comment");
    assertThat(Times.parse("2030-01-01 05:30:00 +0530")).isEqualTo(Times.parse("2030-01-01"));
    assertThat(Times.parse("2030-01-01")).isEqualTo(Times.parse("2030-01-01T00:00:00Z"));
    assertThat(Cli.at(node, "balance", "default").out())
        .isEqualTo(Cli.at(node, "balance", 0).out());
    assertThat(Cli.at(node, "token", "fund", "5usd", "USD", "--to", "@0xb0b").exitCode()).isZero();
  }
}
