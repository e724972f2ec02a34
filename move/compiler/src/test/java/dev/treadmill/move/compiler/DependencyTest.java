package dev.treadmill.move.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dependencies that are more than a folder of sources. */
class DependencyTest {
  private static final String ON_LIB = "[dependencies]\nLib = { local = \"../Lib\" }";

  @TempDir Path root;
  private Packages packages;
  private BuildOptions options;
  private BuildOptions testing;

  @BeforeEach
  void setUp() {
    packages = new Packages(root);
    options =
        BuildOptions.DEFAULTS
            .withGitCache(root.resolve("cache"))
            .withBuiltins(BuiltinPackages.in(root.resolve("builtin")));
    testing = options.withMode(BuildOptions.Mode.TEST);
  }

  private static String warningsOf(CompiledPackage built) {
    return built.warnings().stream().map(Diagnostic::render).collect(joining());
  }

  @Test
  void aDependencysDevDependenciesCountInTestsAndMayLeadBackOrNowhere() throws IOException {
    packages.add("Kit", "", "module 0xc::kit { public fun help() {} }");
    packages.add(
        "Lib",
        """
        [dev-dependencies]
        App = { local = "../App" }
        Gone = { local = "../Gone" }
        Kit = { local = "../Kit" }
        """,
        "module 0xb::lib {}");
    Path app = packages.add("App", ON_LIB, "module 0xa::app { fun f() { 0xc::kit::help() } }");

    assertThat(warningsOf(MoveCompiler.build(app, testing)))
        .contains("`Gone` is left out")
        .doesNotContain("`App`");
    assertThatThrownBy(() -> MoveCompiler.build(app, options))
        .hasMessageContaining("no module `0xc::kit`");
  }

  @Test
  void aDependencyMayBeBytecodeAlone() throws IOException {
    Path lib =
        packages.add(
            "Lib",
            "",
            """
        module 0xb::inner { public fun one(): u64 { 1 } }
        module 0xb::lib {
          #[resource_group(scope = global)] struct Group {}
          struct Box<T: drop, phantom Tag> has drop { item: T }
          public struct Pair(u8, vector<u8>) has drop;
          public enum Choice<T> has drop { None, Some { item: T } }
          public fun wrap<T: drop>(item: T): Box<T, u8> { Box { item } }
          public fun both<T: drop>(self: &Box<T, u8>, f: |u64|u64 has drop): (&T, u64) { (&self.item, f(0xb::inner::one())) }
        }
        """);
    Path app =
        packages.add(
            "App",
            ON_LIB,
            """
        module 0xa::app {
          use 0xb::lib::{Self, Choice, Pair};
          #[resource_group_member(group = 0xb::lib::Group)] struct Member has key {}
          fun f(): u64 {
            let (_, n) = lib::wrap(Choice::Some { item: Pair(1, b"") }).both(|n| n + 1);
            n
          }
        }
        """);
    CompiledPackage fromSource = MoveCompiler.build(app, testing);
    Path built = MoveCompiler.build(lib, options).writeTo(lib.resolve("build"));
    Files.delete(lib.resolve("sources/main.move"));

    CompiledPackage fromBytecode = MoveCompiler.build(app, testing);

    assertThat(fromBytecode.module("app").bytecode())
        .isEqualTo(fromSource.module("app").bytecode());
    assertThat(fromBytecode.dependencies()).isEqualTo(fromSource.dependencies());
    assertThat(fromBytecode.dependencyModules())
        .extracting(unit -> unit.id().name())
        .containsExactly("inner", "lib");

    Path bare =
        packages.add(
            "Bare",
            "[dependencies]\nLib = { local = \"../Lib/build/Lib\" }",
            "module 0xa::bare { fun f() { 0xb::inner::one(); } }");
    assertThat(MoveCompiler.build(bare, options).dependencies())
        .isEqualTo(fromSource.dependencies());

    Files.delete(built.resolve("bytecode_modules/inner.mv"));
    assertThatThrownBy(() -> MoveCompiler.build(app, testing))
        .hasMessageContaining("::inner`, which no package of the build has");
    Files.writeString(built.resolve("bytecode_modules/lib.mv"), "text");
    assertThatThrownBy(() -> MoveCompiler.build(app, options))
        .hasMessageContaining("lib.mv as a module");
  }

  @Test
  void addrSubstGivesADependencysAddressAValueOrAnotherName() throws IOException {
    packages.add(
        "Lib",
        "[addresses]\nlib = \"_\"\nowner = \"0xd\"",
        "module lib::lib { public fun f() {} }");
    Path app =
        packages.add(
            "App",
            "[dependencies]\nLib = { local = \"../Lib\", addr_subst = { lib = \"0xb\", boss = \"owner\" } }",
            "module boss::app { fun f() { 0xb::lib::f() } }");

    assertThat(MoveCompiler.build(app, options).module("app").id().address())
        .isEqualTo(Address.of(0xd));
  }

  @Test
  void aPinnedFrameworkIsUsedOnRequestAndElseNamed() throws Exception {
    new Packages(root.resolve("builtin"))
        .add("MoveStdlib", "", "module 0x1::era { public fun now() {} }");
    Git git = Git.init(root.resolve("upstream"));
    packages.write("upstream/framework/move-stdlib/Move.toml", "[package]\nname = \"MoveStdlib\"");
    packages.write(
        "upstream/framework/move-stdlib/sources/era.move",
        "module 0x1::era { public fun then() {} }");
    String sound = git.commit();
    packages.write(
        "upstream/framework/move-stdlib/sources/era.move", "module 0x1::era { unreadable }");
    String broken = git.commit();
    String manifest =
        "[dependencies]\nMoveStdlib = { git = \""
            + git.folder().toUri()
            + "\", rev = \"%s\", subdir = \"framework/move-stdlib/\" }";
    String today = "module 0xa::app { fun f() { 0x1::era::now() } }";
    BuildOptions pinned = options.withPinnedFramework(true);

    Path app = packages.add("App", manifest.formatted(sound), today);
    assertThat(warningsOf(MoveCompiler.build(app, options)))
        .contains("in place of revision " + sound, "--pinned-std");
    assertThat(
            warningsOf(MoveCompiler.build(app, pinned.withFetching(BuildOptions.Fetching.NEVER))))
        .contains("in place of revision", "fetching is turned off");
    assertThatThrownBy(() -> MoveCompiler.build(app, pinned))
        .hasMessageContaining("no member named `now`");

    packages.add("App", manifest.formatted(sound), today.replace("now", "then"));
    assertThat(MoveCompiler.build(app, pinned).warnings()).isEmpty();

    packages.add("App", manifest.formatted(broken), today);
    assertThat(warningsOf(MoveCompiler.build(app, pinned)))
        .contains("in place of revision " + broken, "<MoveStdlib>/sources/era.move:1");

    packages.add("App", manifest.formatted("trunk"), today);
    assertThat(MoveCompiler.build(app, pinned).warnings()).isEmpty();
  }
}
