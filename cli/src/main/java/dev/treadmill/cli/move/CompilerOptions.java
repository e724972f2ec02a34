package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that go to the compiler, under the names that the Aptos CLI gives them. */
final class CompilerOptions {
  @Option(
      names = {"--language-version", "--language"},
      paramLabel = "VERSION",
      description = "The version of Aptos Move, from 1 to 2.4. Default: the newest.")
  @Nullable String language;

  @Option(
      names = {"--bytecode-version", "--bytecode"},
      paramLabel = "N",
      description =
          "The lowest bytecode version to write. Default: 7, or 8 from --language-version 2.2 on.")
  @Nullable Integer bytecodeVersion;

  @Option(
      names = "--skip-fetch-latest-git-deps",
      description = "Use dependencies as they were last fetched.")
  boolean skipFetch;

  @Option(names = "--offline", description = "Never fetch a dependency.")
  boolean offline;

  @Option(
      names = "--pinned-std",
      description = "Fetch the framework at the commit or release that Move.toml pins.")
  boolean pinnedStd;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--override-std",
      arity = "0..1",
      paramLabel = "NETWORK",
      description = "Use the built-in framework even in place of a local or pinned one.")
  @Nullable String overrideStd;

  @Option(names = "--skip-attribute-checks", description = "Do not warn of unknown attributes.")
  boolean skipAttributeChecks;

  @Option(names = "--fail-on-warning", description = "Fail if the package has warnings.")
  boolean failOnWarning;

  @Option(
      names = {"--optimize", "--optimization_level"},
      hidden = true)
  String optimization = "default";

  @Option(names = "--experiments", hidden = true)
  List<String> experiments = new ArrayList<>();

  @Option(names = "--move-1", hidden = true)
  boolean move1;

  // What these ask for is always the case here.
  @Option(
      names = {
        "--save-metadata",
        "--move-2",
        "--ignore-compile-warnings",
        "--skip-checks-on-test-code",
        "--check-test-code"
      },
      hidden = true)
  boolean[] implied = {};

  @Option(
      names = {"--compiler-version", "--compiler"},
      hidden = true)
  String[] compilerVersions = {};

  /** Where fetched dependencies are kept. The Aptos CLI's own are beside them. */
  static Path downloads(Shell shell) {
    return shell
        .variable("MOVE_HOME")
        .map(shell.folder()::resolve)
        .orElseGet(() -> shell.home().resolve(".move"))
        .resolve("treadmill");
  }

  BuildOptions apply(BuildOptions base) {
    Shell shell = Shell.of(command);
    BuildOptions options =
        base.withGitCache(downloads(shell))
            .withProgress(
                fetch -> {
                  shell.requireOwnProcess(); // Git needs the caller's environment and terminal.
                  shell.note(fetch);
                })
            .withLanguageVersion(languageVersion().orElse(LanguageVersion.NEWEST))
            .withAttributeChecks(!skipAttributeChecks)
            .withFrameworkOverridden(overrideStd != null)
            .withPinnedFramework(followsPins())
            .withFetching(
                offline
                    ? BuildOptions.Fetching.NEVER
                    : skipFetch ? BuildOptions.Fetching.IF_MISSING : BuildOptions.Fetching.LATEST);
    try {
      return options.withBytecodeVersion(lowestBytecodeVersion());
    } catch (IllegalArgumentException e) {
      throw new CommandException(CommandException.USAGE, String.valueOf(e.getMessage()));
    }
  }

  /** A shim builds what the Aptos CLI would. */
  boolean followsPins() {
    return pinnedStd || Shell.of(command).persona().isShim();
  }

  /** The version that was asked for. A bare 2 leaves the choice to the compiler. */
  private Optional<LanguageVersion> languageVersion() {
    if (language == null || language.equals("2")) {
      return move1 ? Optional.of(LanguageVersion.V1) : Optional.empty();
    }
    return LanguageVersion.parse(language);
  }

  private int lowestBytecodeVersion() {
    if (bytecodeVersion != null) {
      return isNextBytecodeVersion() ? BytecodeVersion.NEWEST : bytecodeVersion;
    }
    return languageVersion().filter(version -> version.has(LanguageVersion.V2_2)).isPresent()
        ? BytecodeVersion.CLOSURES
        : BytecodeVersion.ENUMS;
  }

  /** Scripts for Move 2.4 ask for the version whose features are lowered to older ones here. */
  private boolean isNextBytecodeVersion() {
    return bytecodeVersion != null && bytecodeVersion == BytecodeVersion.NEWEST + 1;
  }

  /** A warning for each option that is not followed, where that could matter. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (language != null && LanguageVersion.parse(language).isEmpty()) {
      notes.add(
          "warning: there is no language version `"
              + language
              + "` here, so "
              + LanguageVersion.NEWEST
              + " is used");
    }
    if (isNextBytecodeVersion()) {
      notes.add(
          "warning: Treadmill writes bytecode up to version "
              + BytecodeVersion.NEWEST
              + ", so that is used");
    }
    if (!optimization.equals("default")) {
      notes.add(
          "warning: `--optimize "
              + optimization
              + "` has no effect, since Treadmill has one level");
    }
    experiments.forEach(
        experiment ->
            notes.add(
                "warning: the experiment `"
                    + experiment
                    + "` is one of Aptos's compiler, and has no effect"));
    return notes;
  }

  /** Fails the command if the sources have warnings, and none were to be had. */
  void judge(CompiledPackage built) {
    if (failOnWarning && built.warnings().stream().anyMatch(CompilerOptions::isOfSource)) {
      throw new CommandException("The package has warnings, and --fail-on-warning was given.");
    }
  }

  private static boolean isOfSource(Diagnostic warning) {
    return warning.span() != null && warning.span().file().name().endsWith(".move");
  }
}
