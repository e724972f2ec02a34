package dev.treadmill.cli.move;

import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  Path folder() {
    if (folder != null) {
      return folder;
    }
    Path here = Shell.of(command).folder().toAbsolutePath();
    for (Path candidate = here; candidate != null; candidate = candidate.getParent()) {
      if (Files.exists(candidate.resolve("Move.toml"))) {
        return candidate;
      }
    }
    return here;
  }

  BuildOptions options(Accounts accounts) {
    return compiler.apply(
        BuildOptions.DEFAULTS
            .withBuiltins(BuiltInSources.packages())
            .withMode(dev ? BuildOptions.Mode.DEV : BuildOptions.Mode.RELEASE)
            .withAddresses(addresses.resolve(accounts)));
  }

  /** The options for a build without a node. */
  BuildOptions options() {
    return options(Accounts.offline(Shell.of(command)));
  }

  /** Builds the package, and shows its warnings. */
  CompiledPackage build(BuildOptions options, Console console) {
    compiler.notes().forEach(console::note);
    CompiledPackage built = console.compiling(() -> MoveCompiler.build(folder(), options));
    built.warnings().forEach(warning -> console.note(warning.render()));
    compiler.judge(built);
    return built;
  }

  Path buildFolder() {
    return (outputFolder != null ? outputFolder : folder()).resolve("build");
  }

  /** Writes a build's files, and returns their folder. */
  Path save(CompiledPackage built) {
    return save(built, CompiledPackage.Artifacts.ALL);
  }

  Path save(CompiledPackage built, CompiledPackage.Artifacts artifacts) {
    Path output = buildFolder();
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
