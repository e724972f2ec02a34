package dev.treadmill.cli.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.cli.Main;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.node.testing.Client;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.types.Address;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code treadmill move} commands, as a user types them, against a real node. */
class MoveCliTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  private static final String ECHO =
      """
      module app::echo {
          use std::option::Option;
          use std::string::String;
          use aptos_framework::object::{Object, ObjectCore};

          #[view]
          public fun all<T>(a: i8, b: u256, c: vector<vector<u16>>, d: String, e: vector<u8>, f: Option<bool>, g: Object<ObjectCore>, h: T)
              : (i8, u256, vector<vector<u16>>, String, vector<u8>, Option<bool>, Object<ObjectCore>, T) {
              (a, b, c, d, e, f, g, h)
          }
      }
      """;

  @TempDir Path folder;
  private Ed25519Key key;

  @BeforeEach
  void fundASender() {
    key = node.fundedKey();
  }

  private Cli local(String command, Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("move", command, "--package-dir", folder), Stream.of(options))
            .toArray());
  }

  private Cli signed(String command, Object... options) {
    return Cli.at(
        node,
        Stream.concat(Stream.of("move", command, "--private-key", key.export()), Stream.of(options))
            .toArray());
  }

  private Cli view(String function, Object... options) {
    return Cli.at(
        node,
        Stream.concat(
                Stream.of("move", "view", "--function-id", key.address() + "::" + function),
                Stream.of(options))
            .toArray());
  }

  private void startApp(String source) throws IOException {
    assertThat(local("init", "--name", "App", "--named-addresses", "app=_").exitCode()).isZero();
    Files.writeString(folder.resolve("sources/app.move"), source);
  }

  @Test
  void anEmptyFolderBecomesATestedContractOnTheDevnet() {
    assertThat(local("init", "--name", "Hello", "--template", "counter").exitCode()).isZero();
    assertThat(local("test").out())
        .contains("Test result: OK. Total tests: 2; passed: 2; failed: 0");
    assertThat(local("test", "--filter", "zero").out()).contains("Total tests: 1;");
    assertThat(local("compile", "--named-addresses", "counter=0xc0").out())
        .contains("0xc0::counter");
    assertThat(folder.resolve("build/Hello/bytecode_modules/counter.mv")).isNotEmptyFile();

    assertThat(signed("publish", "--package-dir", folder).out()).contains("Executed successfully");
    assertThat(
            signed("run", "--function-id", "default::counter::increment", "--args", "u64:5")
                .exitCode())
        .isZero();
    assertThat(view("counter::value", "--args", "address:" + key.address()).out().strip())
        .isEqualTo("[\"5\"]");
    assertThat(signed("run", "--function-id", "default::counter::increment", "--args", "u64:0"))
        .matches(cli -> cli.exitCode() == 1 && cli.out().contains("The step is zero."));
  }

  @Test
  void initOverwritesNothing() throws IOException {
    Files.writeString(folder.resolve("Move.toml"), "mine");

    assertThat(local("init", "--template", "counter"))
        .matches(cli -> cli.exitCode() == 1 && cli.err().contains("exists already"));
    assertThat(folder.toFile().list()).containsExactly("Move.toml");
    assertThat(folder.resolve("Move.toml")).hasContent("mine");
  }

  @Test
  void errorsAndFailingTestsEndWithCodeOne() throws IOException {
    startApp("module app::m { #[test] fun fails() { abort 1 } }");
    assertThat(local("test", "--named-addresses", "app=default"))
        .matches(cli -> cli.exitCode() == 1 && cli.out().contains("Test result: FAILED"));

    Files.writeString(folder.resolve("sources/app.move"), "module app::m { fun f(): u8 { true } }");
    Cli build = local("build", "--named-addresses", "app=0x5");

    assertThat(build.exitCode()).isEqualTo(1);
    assertThat(build.err())
        .contains("sources/app.move:1:31", "expected `u8`, found `bool`", "failed with 1 error");
  }

  @Test
  void everyKindOfArgumentArrivesAndASlipIsNamed() throws IOException {
    startApp(ECHO);
    signed("publish", "--package-dir", folder);
    List<Object> arguments =
        List.of(
            "--type-args",
            "address",
            "--args",
            "i8:-128",
            "u256:1_000",
            "u16:[[1,2],[]]",
            "string:[a b",
            "hex:0xff00",
            "bool:[true]",
            "address:0xa",
            "raw:0x" + "00".repeat(31) + "01");

    assertThat(view("echo::all", arguments.toArray()).out().strip())
        .isEqualTo(
            "[-128,\"1000\",[[1,2],[]],\"[a b\",\"0xff00\",{\"vec\":[true]},{\"inner\":\"0xa\"},\"0x1\"]");
    Map.of(
            "i8:128",
            "from -128 to 127",
            "u16:1",
            "is not the i8",
            "5",
            "Write TYPE:VALUE",
            "int:5",
            "The types are",
            "i8:[1,[2]]",
            "must all be alike")
        .forEach(
            (slip, message) -> {
              List<Object> slipped = new ArrayList<>(arguments);
              slipped.set(3, slip);
              assertThat(view("echo::all", slipped.toArray()))
                  .matches(cli -> cli.exitCode() == 2 && cli.err().contains(message), message);
            });
    assertThat(view("echo::all", "--type-args", "u8").err()).contains("takes 8 arguments, not 0");
    assertThat(view("echo::al").err()).contains("The module has all.");
  }

  @Test
  void aPackageAtAnotherAddressIsNotSent() throws IOException {
    startApp("module 0x42::m {}");

    assertThat(signed("publish", "--package-dir", folder).err())
        .contains("can only be published by its own address");
    assertThat(node.sequenceNumber(key.address())).isZero();
  }

  @Test
  void aScriptRunsFromItsSource() throws IOException {
    Address payee = Client.newKey().address();
    Path script =
        Files.writeString(
            folder.resolve("pay.move"),
            "script { fun pay(from: &signer, to: address, n: vector<u64>) { 0x1::aptos_account::transfer(from, to, n[1]) } }");

    assertThat(
            signed("run-script", "--script-path", script, "--args", "address:" + payee, "u64:[1,7]")
                .exitCode())
        .isZero();
    assertThat(node.balance(payee)).isEqualTo(7);
  }

  @Test
  void watchOutlivesAnErrorAndPublishesTheNextSave() throws Exception {
    String source = "module app::m { #[view] public fun version(): u8 { %s } }";
    startApp(source.formatted("1"));
    StringWriter log = new StringWriter();
    String[] command = {
      "move",
      "publish",
      "--watch",
      "--package-dir",
      folder.toString(),
      "--private-key",
      key.export(),
      "--url",
      node.http().url()
    };
    Thread watcher =
        new Thread(() -> Main.run(command, new PrintWriter(log), new PrintWriter(log)));
    watcher.start();
    try {
      awaitText(log, "Watching");
      Files.writeString(folder.resolve("sources/app.move"), source.formatted("oops"));
      awaitText(log, "no variable named `oops`");
      Files.writeString(folder.resolve("sources/app.move"), source.formatted("22"));
      awaitText(log, "\"is_upgrade\":true");
    } finally {
      watcher.interrupt();
      watcher.join();
    }

    assertThat(view("m::version").out().strip()).isEqualTo("[22]");
  }

  private static void awaitText(StringWriter log, String text) throws InterruptedException {
    for (int i = 0; i < 3000 && !log.toString().contains(text); i++) {
      Thread.sleep(10);
    }
    assertThat(log.toString()).contains(text);
  }

  @Test
  void migrateShowsItsDiffAndAppliesItOnConsent() throws IOException {
    startApp("module app::m { struct S {} }");

    assertThat(local("migrate", "--assume-yes").out())
        .contains("+module app::m { public struct S {} }");
    assertThat(local("build", "--named-addresses", "app=0x5").exitCode()).isZero();
    assertThat(local("migrate").out()).contains("2024 edition already");
  }
}
