package dev.treadmill.move.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Manifests, addresses, dependencies and the build folder. */
class PackageTest {
  private static final String LIBRARY =
      "module lib::answers { public inline fun answer(): u64 { %d } public fun call() {} }";
  private static final String APP =
      "module 0xa::app { fun f(): u64 { lib::answers::call(); lib::answers::answer() } }";

  @TempDir Path root;
  private Packages packages;
  private BuildOptions options;

  @BeforeEach
  void setUp() {
    packages = new Packages(root);
    options = BuildOptions.DEFAULTS.withGitCache(root.resolve("cache"));
  }

  private static long answerIn(CompiledPackage app) {
    return CompiledModule.read(app.module("app").bytecode().unwrap())
        .definitions()
        .functions()
        .get(0)
        .code()
        .instructions()
        .get(1)
        .literal()
        .longValue();
  }

  @Test
  void anOpenAddressComesFromTheOptionsOrInDevModeFromTheManifest() throws IOException {
    Path app =
        packages.add(
            "App", "[addresses]\nme = \"_\"\n[dev-addresses]\nme = \"0xd1\"", "module me::app {}");
    BuildOptions named = options.withAddresses(Map.of("me", Address.of(0xc1)));

    assertThatThrownBy(() -> MoveCompiler.build(app, options))
        .hasMessageContainingAll("`me` has no value", "Move.toml:4:1", "--named-addresses me=");
    assertThat(
            MoveCompiler.build(app, options.withMode(BuildOptions.Mode.DEV))
                .module("app")
                .id()
                .address())
        .isEqualTo(Address.of(0xd1));
    assertThat(
            MoveCompiler.build(app, named.withMode(BuildOptions.Mode.DEV))
                .module("app")
                .id()
                .address())
        .isEqualTo(Address.of(0xc1));
  }

  @Test
  void anAddressCannotHaveTwoValues() throws IOException {
    packages.add("Lib", "[addresses]\nlib = \"0xb\"", LIBRARY.formatted(1));
    Path app =
        packages.add(
            "App", "[addresses]\nlib = \"0xc\"\n[dependencies]\nLib = { local = \"../Lib\" }", APP);

    assertThatThrownBy(() -> MoveCompiler.build(app, options))
        .hasMessageContaining("give the address `lib` different values");
    assertThatThrownBy(
            () ->
                MoveCompiler.build(
                    root.resolve("Lib"), options.withAddresses(Map.of("lib", Address.ONE))))
        .hasMessageContaining("another in --named-addresses");
  }

  @Test
  void aLocalDependencyIsLinkedAndCompiledOnlyForTests() throws IOException {
    packages.add("Lib", "[addresses]\nlib = \"_\"", LIBRARY.formatted(7));
    Path app =
        packages.add(
            "App", "[addresses]\nlib = \"0xb\"\n[dependencies.Lib]\nlocal = \"../Lib\"", APP);
    packages.write(
        "App/tests/app_tests.move",
        "#[test_only] module 0xa::app_tests { #[test] fun works() {} }");

    CompiledPackage release = MoveCompiler.build(app, options);
    CompiledPackage test = MoveCompiler.build(app, options.withMode(BuildOptions.Mode.TEST));

    assertThat(answerIn(release)).isEqualTo(7);
    assertThat(release.dependencies())
        .containsExactly(new CompiledPackage.Dependency(Address.of(0xb), "Lib"));
    assertThat(release.dependencyModules()).isEmpty();
    assertThat(release.modules()).hasSize(1);
    assertThat(test.dependencyModules())
        .extracting(unit -> unit.id().name())
        .containsExactly("answers");
    assertThat(test.tests()).extracting(unit -> unit.function().name()).containsExactly("works");
  }

  @Test
  void theFrameworkFromGitIsTheBuiltInOne() throws IOException {
    new Packages(root.resolve("builtin"))
        .add("AptosFramework", "[addresses]\nlib = \"0x1\"", LIBRARY.formatted(9));
    Path app =
        packages.add(
            "App",
            "[dependencies]\nAptosFramework = { git = \""
                + root.resolve("absent.git").toUri()
                + "\", rev = \"mainnet\", subdir = \"x\" }",
            APP);

    assertThat(
            answerIn(
                MoveCompiler.build(
                    app, options.withBuiltins(BuiltinPackages.in(root.resolve("builtin"))))))
        .isEqualTo(9);
    assertThat(root.resolve("cache")).doesNotExist();
  }

  @Test
  void aGitDependencyIsFetchedKeptAndRefreshed() throws Exception {
    Path repository = Git.init(root.resolve("repository")).folder();
    String first = commitLibrary(repository, 1);
    String dependency =
        "[dependencies]\nLib = { git = \""
            + repository.toUri()
            + "\", rev = \"%s\", subdir = \"Lib\" }";
    Path app = packages.add("App", dependency.formatted("trunk"), APP);

    assertThatThrownBy(
            () -> MoveCompiler.build(app, options.withFetching(BuildOptions.Fetching.NEVER)))
        .hasMessageContaining("fetching is turned off");
    assertThat(answerIn(MoveCompiler.build(app, options))).isEqualTo(1);
    commitLibrary(repository, 2);
    assertThat(
            answerIn(
                MoveCompiler.build(app, options.withFetching(BuildOptions.Fetching.IF_MISSING))))
        .isEqualTo(1);
    assertThat(answerIn(MoveCompiler.build(app, options))).isEqualTo(2);
    assertThat(
            answerIn(
                MoveCompiler.build(
                    packages.add("Pinned", dependency.formatted(first), APP), options)))
        .isEqualTo(1);
    assertThatThrownBy(
            () ->
                MoveCompiler.build(
                    packages.add("Wrong", dependency.formatted("nope"), APP), options))
        .hasMessageContaining("cannot fetch nope");

    Files.move(repository, root.resolve("gone"));
    assertThat(MoveCompiler.build(app, options).warnings())
        .singleElement()
        .matches(warning -> warning.render().contains("fetched earlier is used"));
  }

  private static String commitLibrary(Path repository, int answer) throws Exception {
    new Packages(repository).add("Lib", "[addresses]\nlib = \"0xb\"", LIBRARY.formatted(answer));
    return new Git(repository).commit();
  }

  @Test
  void aBrokenManifestSaysWhatIsWrong() throws IOException {
    Map<String, String> faults =
        Map.of(
            "edition = \"2042\"", "the edition is",
            "[addresses]\nme = \"0xzz\"", "\"0xzz\" is not an address",
            "[addresses]\nme = 1", "`me` must be a string",
            "[addresses", "not valid TOML",
            "[dependencies]\nLib = { local = \"../Nowhere\" }", "there is no Move.toml in",
            "[dependencies]\nLib = { version = \"1\" }", "a dependency needs `local",
            "[dependencies]\nApp = { local = \".\" }", "in a circle: App -> App",
            "[dependencies]\nSui = { local = \"../sui\" }", "Sui's object runtime");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Path app = packages.add("App", fault.getKey(), "");

      assertThatThrownBy(() -> MoveCompiler.build(app, options))
          .hasMessageContainingAll(fault.getValue(), "--> Move.toml:");
    }
  }

  @Test
  void theBuildFolderHoldsThisBuildAlone() throws IOException {
    Path app = packages.add("App", "upgrade_policy = \"immutable\"", "module 0xa::old {}");
    MoveCompiler.build(app, options).writeTo(root.resolve("build"));
    packages.write(
        "App/sources/main.move",
        "module 0xa::app {} script { fun main() {} } script { fun main(_n: u8) {} }");

    Path folder = MoveCompiler.build(app, options).writeTo(root.resolve("build"));

    assertThat(folder.resolve("bytecode_modules").toFile().list()).containsExactly("app.mv");
    assertThat(folder.resolve("bytecode_scripts").toFile().list())
        .containsExactlyInAnyOrder("main_0.mv", "main_1.mv");
    BcsReader metadata = new BcsReader(Files.readAllBytes(folder.resolve("package-metadata.bcs")));
    assertThat(metadata.string()).isEqualTo("App");
    assertThat(metadata.u8()).isEqualTo(2);
  }

  @Test
  void aSourceWithACapitalExtensionIsNotPassedOverInSilence() throws IOException {
    Path app = packages.add("App", "", "module 0xa::app {}");
    packages.write("App/sources/other.MOVE", "module 0xa::other {}");

    CompiledPackage built = MoveCompiler.build(app, options);

    assertThat(built.modules()).hasSize(1);
    assertThat(built.warnings())
        .singleElement()
        .matches(warning -> warning.message().startsWith("sources/other.MOVE is left out"));
  }

  @Test
  void theMetadataCarriesTheArtifactsThatAreAskedFor() throws IOException {
    CompiledPackage built =
        MoveCompiler.build(packages.add("App", "", "module 0xa::app { fun f() {} }"), options);
    List<Long> sizes = new ArrayList<>();
    for (CompiledPackage.Artifacts artifacts :
        List.of(
            CompiledPackage.Artifacts.NONE,
            CompiledPackage.Artifacts.SOURCES,
            CompiledPackage.Artifacts.ALL)) {
      sizes.add(
          Files.size(
              built.writeTo(root.resolve("build"), artifacts).resolve("package-metadata.bcs")));
    }

    assertThat(sizes).isSorted().doesNotHaveDuplicates();
  }
}
