package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.testing.Cli;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.testing.TestNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.types.crypto.Ed25519Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Move 2.4 on a real node, and packages that depend on what it holds. */
class PublishedCodeTest {
  @AutoClose private static final TestNode node = TestNode.startOnWallClock();

  private static final String SHAPES =
      """
      module lib::shapes {
          public struct Point has copy, drop { x: u8, name: std::string::String }
          public enum Shape has copy, drop { Dot, Line(Point, Point) %s }

          #[view]
          public fun width(shape: Shape): u8 { if (shape is Line) shape.1.x - shape.0.x else 0 }

          public entry fun insist(point: Point) { assert!(point.x == 0, b"x is {}", point.x) }

          public fun newest(): Shape { Shape::%s }
      }
      """;

  @TempDir Path folder;
  private final Ed25519Key key = node.fundedKey();

  private Path write(String name, String sections, String source) throws IOException {
    Path sources = Files.createDirectories(folder.resolve(name + "/sources"));
    Files.writeString(sources.resolve("main.move"), source);
    Files.writeString(
        folder.resolve(name + "/Move.toml"), "[package]\nname = \"" + name + "\"\n" + sections);
    return folder.resolve(name);
  }

  private Cli signed(Object... words) {
    return Cli.at(
        node, Stream.concat(Stream.of(words), Stream.of("--private-key", key.export())).toArray());
  }

  private void publishShapes(String artifacts, String addedVariant, String newest)
      throws IOException {
    Path lib =
        write(
            "Shapes",
            "[addresses]\nlib = \"_\"\n[dependencies]\nAptosStdlib = { builtin = true }",
            SHAPES.formatted(addedVariant, newest));
    Cli published =
        signed("move", "publish", "--package-dir", lib, "--included-artifacts", artifacts);
    assertThat(published.exitCode()).as(published.err()).isZero();
  }

  private Path user(String dependency) throws IOException {
    return write(
        "User",
        "[dependencies]\n%s = { aptos = \"%s\", address = \"%s\" }"
            .formatted(dependency, node.http().url(), key.address()),
        """
        module %1$s::user {
            use %1$s::shapes;
            public entry fun check() { match (shapes::newest()) { Dot => (), Line(..) => abort 1 } }
            #[test] fun sees_the_published_code() { check() }
        }
        """
            .formatted(key.address()));
  }

  private BuildOptions options() {
    return BuildOptions.DEFAULTS
        .withBuiltins(BuiltInSources.packages())
        .withGitCache(folder.resolve("cache"));
  }

  @Test
  void publicTypesAreArgumentsAndAnAbortCarriesItsMessage() throws IOException {
    publishShapes("none", "", "Dot");
    String module = key.address() + "::shapes::";

    assertThat(
            Cli.at(
                    node,
                    "move",
                    "view",
                    "--function-id",
                    module + "width",
                    "--args",
                    "raw:0x01020161070162")
                .out())
        .contains("5");
    JsonNode line =
        Json.parseTrusted(
            """
   {"__variant__": "Line", "_0": {"x": 1, "name": "a"}, "_1": {"x": 4, "name": "b"}}
   """
                .getBytes(UTF_8));
    assertThat(node.view(module + "width", line).toString()).isEqualTo("[3]");
    Cli refused = signed("move", "run", "--function-id", module + "insist", "--args", "raw:0x0900");
    assertThat(refused.out() + refused.err()).contains("0xca26cbd9be0b0000", "x is 9");
    Cli notText =
        signed("move", "run", "--function-id", module + "insist", "--args", "raw:0x0001ff");
    assertThat(notText.out() + notText.err()).contains("0x1::string");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "all"})
  void aDependencyComesFromTheChainWithOrWithoutItsSources(String artifacts) throws IOException {
    publishShapes(artifacts, "", "Dot");

    TestRunner runner =
        new TestRunner(
            MoveCompiler.build(user("Shapes"), options().withMode(BuildOptions.Mode.TEST)), 100);

    assertThat(runner.tests("")).singleElement().matches(test -> runner.run(test).passed());
    assertThatThrownBy(() -> MoveCompiler.build(user("Shape"), options()))
        .hasMessageContaining("the packages there are `Shapes`");
  }

  @Test
  void aMatchAbortsOnAVariantThatWasAddedLater() throws IOException {
    publishShapes("none", "", "Dot");
    Path user = user("Shapes");
    Files.writeString(
        user.resolve("Move.toml"),
        "[package]\nname = \"User\"\n[addresses]\nlib = \"_\"\n[dependencies]\nShapes = { local = \"../Shapes\" }");
    assertThat(signed("move", "publish", "--package-dir", user).exitCode()).isZero();
    publishShapes("none", ", Blob", "Blob");

    Cli run = signed("move", "run", "--function-id", key.address() + "::user::check");

    assertThat(run.out() + run.err()).contains("0xca26cbd9be0b0001");
  }
}
