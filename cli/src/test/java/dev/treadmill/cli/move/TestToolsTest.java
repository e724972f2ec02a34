package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.cli.testing.Workplace;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Coverage, gas, reports and fuzzing as a user's command line meets them. */
class TestToolsTest {
  private static final String MANIFEST = "[package]\nname = \"Tools\"\n";
  private static final String SOURCE =
      """
      module 0xb::m {
          public fun double(x: u64): u64 {
              if (x > 100) {
                  abort 9
              };
              x * 2
          }
          #[test] fun small() { double(2); }
      }
      """;

  @TempDir Path folder;

  private Workplace packageOf(String manifest, String source) throws IOException {
    Workplace user = new Workplace(folder, "http://127.0.0.1:1");
    user.write("Move.toml", manifest);
    user.write("sources/m.move", source);
    return user;
  }

  @Test
  void aMakefileGetsCoverageInTheFormOfTheAptosCli() throws IOException {
    Workplace user = packageOf(MANIFEST, SOURCE);
    assertThat(user.error("aptos move coverage summary"))
        .contains("Run `move test --coverage` first");
    assertThat(user.run("aptos move test --coverage").out())
        .contains("75.00% (3/4)", "| % Move Coverage: 80.00  |", "\"Result\": \"Success\"");
    assertThat(user.run("aptos move coverage summary --summarize-functions").out())
        .contains("Module " + "0".repeat(63) + "b::m", "\tfun double", "\t\ttotal: 10")
        .doesNotContain("small");
    assertThat(user.run("aptos move coverage source --module m --color none").out())
        .contains("-             abort 9", "+         x * 2");
    assertThat(user.error("aptos move coverage summary --fail-under 76")).contains("under 76");
    assertThat(user.run("treadmill move test --fail-under 75").exitCode()).isZero();
    assertThat(folder.resolve("build/Tools/coverage/index.html"))
        .content()
        .contains("sources/m.move");
  }

  @Test
  void aGasSnapshotHoldsUntilTheCodeCostsMore() throws IOException {
    Workplace user = packageOf(MANIFEST, SOURCE);
    assertThat(user.run("treadmill move test --check-gas-snapshot").err())
        .contains("Write it with --gas-snapshot");
    assertThat(
            user.run("treadmill move test --gas-snapshot --gas-report --flame-graph out/gas.svg")
                .out())
        .containsPattern("m::double +1 ");
    assertThat(folder.resolve("out/gas.svg")).content().contains("<title>m::double ");
    assertThat(user.run("treadmill move test --check-gas-snapshot").exitCode()).isZero();

    user.write("sources/m.move", SOURCE.replace("x * 2", "x * 2 + 0"));
    Cli dearer = user.run("treadmill move test --check-gas-snapshot");
    assertThat(dearer.exitCode()).isEqualTo(1);
    assertThat(dearer.err()).containsPattern("0xb::m::small: [0-9.]+ -> [0-9.]+ \\(\\+");
    assertThat(user.run("treadmill move test --check-gas-snapshot --gas-tolerance 50").exitCode())
        .isZero();
  }

  @Test
  void aFailureReachesJsonAndJunitWithItsCalls() throws Exception {
    Cli failed =
        packageOf(MANIFEST, SOURCE.replace("double(2)", "double(2); double(101)"))
            .run("treadmill move test --trace --json --junit results.xml");
    JsonNode json = Json.parseTrusted(failed.out().getBytes(UTF_8));
    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(json.at("/tests/0/failure").asText())
        .containsSubsequence("code 9", "m::double(2) -> 4", "m::double(101) FAILED");
    var xml =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("results.xml").toFile());
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
        .isEqualTo(json.at("/tests/0/failure").asText());
  }

  @Test
  void aSequenceWithObjectsStringsAndTimeIsPastedAsATestThatFails() throws IOException {
    String source =
        """
        module 0xb::m {
            use std::option::Option;
            use std::string::String;
            use aptos_framework::object::{Self, Object};
            use aptos_framework::timestamp;
            struct Ticket has key { made: u64 }
            struct Late has key {}
            #[test_only, fuzz_action] fun issue(to: address, name: String, tip: Option<u8>) {
                assert!(name.length() > 0 && tip.is_some());
                move_to(&object::create_object(to).generate_signer(), Ticket { made: timestamp::now_seconds() })
            }
            #[test_only, fuzz_action(admin = @0xb)] fun redeem(admin: signer, ticket: Object<Ticket>) {
                if (timestamp::now_seconds() > Ticket[ticket.object_address()].made + 3600) move_to(&admin, Late {})
            }
            #[test_only, fuzz_invariant] fun none_is_late() { assert!(!exists<Late>(@0xb), 77) }
        }
        """;
    Workplace user =
        packageOf(MANIFEST + "[dependencies]\nAptosFramework = { builtin = true }\n", source);
    String pasted =
        Json.parseTrusted(
                user.run("treadmill move test --json --fuzz-seed 1").out().getBytes(UTF_8))
            .at("/tests/0/fuzz/counterexample")
            .asText();
    assertThat(pasted)
        .containsSubsequence(
            "issue(@0xa1, std::string::utf8(b\"a\"), std::option::some(0));",
            "fast_forward_seconds(3601);",
            "redeem(");

    user.write("sources/m.move", source.replace("struct Late", pasted + "struct Late"));
    assertThat(user.run("treadmill move test --filter counterexample").out())
        .contains("aborted with code 77");
  }

  @Test
  void aForkedTestReadsTheNetworksState() throws IOException {
    String source =
        """
        module 0x1::chain_id {
            struct ChainId has key { id: u8 }
            #[test] fun is_the_networks() { assert!(ChainId[@0x1].id == 4) }
        }
        """;
    Workplace user = packageOf(MANIFEST, source);
    assertThat(user.run("treadmill move test").out()).contains("MISSING_DATA");
    try (TestNode node = TestNode.start()) {
      assertThat(user.run("treadmill move test --fork " + node.http().url()).out())
          .contains("Test result: OK");
    }
  }
}
