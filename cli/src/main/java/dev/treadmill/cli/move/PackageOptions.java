package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which package to build, and how. */
final class PackageOptions {
  @Option(
      names = "--package-dir",
      paramLabel = "DIR",
      description =
          "The package. Default: the nearest folder, from here upwards, with a Move.toml.")
  @Nullable Path folder;

  @Mixin NamedAddresses addresses;

  @Option(names = "--dev", description = "Use [dev-addresses] and [dev-dependencies].")
  boolean dev;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description = "Where the `build` folder goes. Default: the package.")
  @Nullable Path outputFolder;

  @Mixin CompilerOptions compiler;

  Path folder() {
    if (folder != null) {
      return folder;
    }
    Path here = Path.of("").toAbsolutePath();
    for (Path candidate = here; candidate != null; candidate = candidate.getParent()) {
      if (Files.exists(candidate.resolve("Move.toml"))) {
        return candidate;
      }
    }
    return here;
  }

  /** The options for a build in which the address {@code default} is what the supplier gives. */
  BuildOptions options(Supplier<Address> defaultAccount) {
    return compiler.apply(
        BuildOptions.DEFAULTS
            .withBuiltins(BuiltInSources.packages())
            .withMode(dev ? BuildOptions.Mode.DEV : BuildOptions.Mode.RELEASE)
            .withAddresses(addresses.resolve(defaultAccount)));
  }

  /** The options for a build without a node. */
  BuildOptions options() {
    return options(NamedAddresses::firstDefaultAccount);
  }

  /** Builds the package, and shows its warnings. */
  CompiledPackage build(BuildOptions options, Console console) {
    compiler.notes().forEach(console::note);
    CompiledPackage built =
        console.compiling(() -> MoveCompiler.build(folder(), options.withProgress(console::note)));
    built.warnings().forEach(warning -> console.note(warning.render()));
    compiler.judge(built);
    return built;
  }

  /** Writes a build's files, and returns their folder. */
  Path save(CompiledPackage built) {
    return save(built, CompiledPackage.Artifacts.ALL);
  }

  Path save(CompiledPackage built, CompiledPackage.Artifacts artifacts) {
    Path output = (outputFolder != null ? outputFolder : folder()).resolve("build");
    try {
      return built.writeTo(output, artifacts);
    } catch (IOException e) {
      throw new CommandException(
          "Cannot write to "
              + output
              + " ("
              + e.getClass().getSimpleName()
              + "). Give another place with --output-dir.");
    }
  }
}
