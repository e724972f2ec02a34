package dev.treadmill.cli.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.cli.testing.Cli;
import dev.treadmill.cli.testing.Workplace;
import dev.treadmill.node.testing.TestNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingCliTest {
  private static final String BOX =
      """
      module demo::box {
          struct Box has key { n: %s }
          entry fun take(_text: std::option::Option<std::string::String>, _amount: u64) { std::debug::print(&424242) }
          #[view] public fun edition(): u64 { %d }
      }
      """;

  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  @TempDir Path folder;
  private Workplace user;

  @BeforeEach
  void enter() throws IOException {
    user = new Workplace(folder, node.http().url());
    user.result("aptos init");
    user.result("aptos move init --name Demo --named-addresses demo=_");
    user.write("sources/box.move", BOX.formatted("u8", 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --chunked-publish --chunk-size 300"})
  void anObjectTakesAPackageAndItsUpgrade(String flags) throws IOException {
    String object =
        user.result("aptos move deploy-object --address-name demo" + flags)
            .get("deployed_object_address")
            .asText();
    user.write("sources/box.move", BOX.formatted("u8", 2));

    Cli upgrade =
        user.run(
            "aptos move upgrade-object --address-name demo --object-address " + object + flags);

    assertThat(upgrade.out())
        .contains("Code was successfully upgraded at object address 0x" + object);
    assertThat(edition(object)).isEqualTo(2);
  }

  @Test
  void aResourceAccountTakesAPackageThatCanBeListedAndDownloaded() throws IOException {
    String account =
        user.result(
                "aptos move create-resource-account-and-publish-package --address-name demo --seed x")
            .get("resource_account")
            .asText();

    assertThat(user.run("aptos move list --account " + account).out())
        .startsWith("package Demo\n  upgrade_policy: compatible");
    user.result(
        "aptos move download --package Demo --bytecode --output-dir copy --account " + account);
    assertThat(folder.resolve("copy/Demo/sources/box.move"))
        .hasSameTextualContentAs(folder.resolve("sources/box.move"));
    assertThat(folder.resolve("copy/Demo/bytecode_modules/box.mv"))
        .hasSameBinaryContentAs(folder.resolve("build/Demo/bytecode_modules/box.mv"));
    String verify = "aptos move verify-package --account " + account;
    user.result(verify + " --included-artifacts sparse");
    assertThat(user.run(verify + " --included-artifacts none").out())
        .contains("The included artifacts differ: none here, and sparse on the chain.");
    Files.writeString(folder.resolve("sources/box.move"), "// more", StandardOpenOption.APPEND);
    assertThat(user.run(verify).out()).contains("The source digests differ");
  }

  @Test
  void aPayloadFileIsACallHoweverItWasSaved() throws IOException {
    user.result(
        "aptos move build-publish-payload --named-addresses demo=default --json-output-file call.json");
    String call = Files.readString(folder.resolve("call.json"));
    Files.writeString(
        folder.resolve("call.json"), call.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    user.write("noted.json", call.replaceFirst("\n", "\n// the package\n"));
    user.write("pasted.json", call.replaceFirst(": ", ":\u00a0"));

    user.result("aptos move run --json-file call.json");

    assertThat(edition("default")).isEqualTo(1);
    assertThat(user.error("aptos move run --json-file noted.json"))
        .contains("Line 2 has a comment");
    assertThat(user.error("aptos move run --json-file pasted.json"))
        .contains("Line 2", "no-break space");
  }

  @Test
  void anArgumentIsGoodIfItsBytesAre() {
    user.result("aptos move publish --named-addresses demo=default");
    String take = "aptos move run --function-id default::box::take --args ";
    node.debugLines().clear();

    user.result(take + "u8:[] u64:1.5apt");

    assertThat(node.debugLines()).containsOnlyOnce("424242");
    assertThat(user.error(take + "u8:[] u8:1")).contains("'u8:1' is not the u64");
    assertThat(user.error(take + "string:[\"a\",\"b\"] u64:1")).contains("no more than one");
    assertThat(user.error("aptos move run --function-id default::box::edition"))
        .contains("move view");
  }

  @Test
  void anIncompatibleUpgradeNamesTheFlagThatForcesIt() throws IOException {
    String publish = "treadmill move publish --profile default";
    user.write("sources/extra.move", "module demo::extra {}");
    user.run(publish);
    Files.delete(folder.resolve("sources/extra.move"));
    user.write("sources/box.move", BOX.formatted("u64", 2));

    assertThat(user.run(publish).out()).contains("--force");
    assertThat(user.run(publish + " --force").err()).contains("can no longer be read");

    assertThat(edition("default")).isEqualTo(2);
    assertThat(user.result("aptos account list --query modules")).hasSize(1);
    assertThat(user.run(publish).exitCode()).isZero();
  }

  @Test
  void aPackageThatIsTooLargeNamesTheFlagThatPublishesIt() throws IOException {
    for (String name : List.of("a", "b")) {
      user.write(
          "sources/" + name + ".move",
          "module demo::%s { public fun data(): vector<u8> { x\"%s\" } }"
              .formatted(name, "ab".repeat(40_000)));
    }

    assertThat(user.error("aptos move publish")).contains("--chunked-publish");
    user.result("aptos move publish --chunked-publish");
    assertThat(edition("default")).isEqualTo(1);
  }

  @Test
  void theShimEndsEachCommandWithTheResultThatScriptsRead() throws IOException {
    assertThat(user.result("aptos move compile --named-addresses demo=0xa").get(0).asText())
        .isEqualTo("0".repeat(63) + "a::box");
    user.write("scripts/s.move", "script { fun main(_n: u8) {} }");
    assertThat(
            user.result("aptos move compile-script --named-addresses demo=0xa")
                .get("script_hash")
                .asText())
        .hasSize(64);
    assertThat(
            user.result("aptos move run-script --compiled-script-path script.mv --args u8:1")
                .get("success")
                .asBoolean())
        .isTrue();
    user.write("tests/t.move", "module demo::t { #[test] fun fails() { abort 1 } }");
    assertThat(user.error("aptos move test --named-addresses demo=0xa"))
        .isEqualTo("Move unit tests failed");
    user.result("aptos move clean");
    assertThat(folder.resolve("build")).doesNotExist();
    user.result("aptos move init --name Hello --template hello-blockchain --package-dir hello");
    assertThat(user.result("aptos move test --package-dir hello").asText()).isEqualTo("Success");
  }

  private long edition(String at) {
    return user.result("aptos move view --function-id " + at + "::box::edition").get(0).asLong();
  }
}
