package dev.treadmill.cli;

import static dev.treadmill.node.testing.Http.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.operations.Operation;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DevCommandTest {
  private static final Address BOB = Address.of(0xb0b);

  @AutoClose private final TestNode node = TestNode.start();

  @Test
  void theCommandLineReachesTheControls() {
    String id = Cli.at(node, "dev", "snapshot").out().strip();
    Cli.at(node, "dev", "set-balance", BOB, "2apt");
    assertThat(node.balance(BOB)).isEqualTo(2 * Octas.PER_APT);
    assertThat(Cli.at(node, "dev", "set-time", "2100-01-01T00:00:00Z").exitCode()).isZero();
    assertThat(Cli.at(node, "dev", "increase-time", "2d").out()).contains("2100-01-03T00:00:00Z");
    assertThat(Cli.at(node, "dev", "set-mining", "manual", "--json").json())
        .isEqualTo(json("{'mode':'manual'}"));

    assertThat(Cli.at(node, "dev", "status").out())
        .contains("Mining        manual", "Snapshot      " + id + ", at version 0");

    assertThat(Cli.at(node, "dev", "revert", id).exitCode()).isZero();
    assertThat(node.balance(BOB)).isZero();
  }

  @Test
  void everyControlHasASubcommand() {
    String help = Cli.run("dev", "--help").out();

    assertThat(node.node().operations().all())
        .extracting(Operation::name)
        .filteredOn(name -> name.startsWith("dev_") && !name.endsWith("Dump"))
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(help)
                    .contains(
                        name.substring(4).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT)));
  }

  @Test
  void aTraceShowsTheCallThatFailedAndItsLine() {
    Ed25519Key alice = node.fundedKey();
    node.publish(
        alice,
        """
        module me::safe {
            const ESHORT: u64 = 7;
            entry fun take(gold: u64) { subtract(gold) }
            fun subtract(gold: u64) { assert!(gold <= 5, ESHORT) }
        }
        """);
    SignedTransaction signed =
        node.sign(alice, EntryFunction.of(alice.address() + "::safe::take", out -> out.u64(6)));
    node.submit(signed);

    assertThat(Cli.at(node, "trace", signed.hash()).out())
        .containsPattern("└─ .*::safe::subtract\\(6\\) FAILED")
        .contains("ESHORT(0x7)", ":4)");
  }

  @Test
  void aTraceHasTheWritesOfEachCallAndLinesInTheFramework() {
    Ed25519Key alice = node.fundedKey();
    node.publish(
        alice,
        """
      module me::box {
          struct Box has key { items: aptos_std::table::Table<u8, bool> }
          entry fun fill(owner: &signer) {
              let items = aptos_std::table::new();
              items.add(5, true);
              move_to(owner, Box { items });
              std::option::none<u8>().destroy_some();
          }
      }
      """);
    SignedTransaction signed = node.sign(alice, EntryFunction.of(alice.address() + "::box::fill"));
    node.submit(signed);

    assertThat(Cli.at(node, "trace", signed.hash()).out())
        .containsPattern("│  └─ created key 5 of 0x")
        .containsPattern("\n└─ created .*::box::Box at 0x")
        .containsPattern("option::destroy_some \\(move-stdlib/sources/option.move:\\d+\\)");
  }
}
