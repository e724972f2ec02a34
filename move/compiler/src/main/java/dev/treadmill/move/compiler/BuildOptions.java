package dev.treadmill.move.compiler;

import dev.treadmill.move.bytecode.BytecodeVersion;
import dev.treadmill.move.compiler.packages.Downloads;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.types.Address;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to build a package. Start from {@link #DEFAULTS}; each {@code with} method makes a copy. */
public final class BuildOptions {
  public static final BuildOptions DEFAULTS = new BuildOptions();

  /** Which code and settings a build includes. */
  public enum Mode {
    /** What is published. */
    RELEASE,
    /** Adds dev-addresses, dev-dependencies and the {@code examples} folder. */
    DEV,
    /** Adds to that the {@code tests} folder and test code, and compiles the dependencies too. */
    TEST
  }

  /** When a dependency is fetched, from a repository or from a chain. */
  public enum Fetching {
    NEVER,
    IF_MISSING,
    /** Also brings a branch, a tag or a published package that was fetched earlier up to date. */
    LATEST
  }

  Mode mode = Mode.RELEASE;
  Map<String, Address> addresses = Map.of();
  BuiltinPackages builtins = BuiltinPackages.NONE;
  @Nullable Address publisher;
  boolean overrideFramework;
  boolean pinFramework;
  Map<String, Path> pinnedPackages = Map.of();
  boolean inventAddresses;
  boolean checkAttributes = true;
  boolean keepVariables;
  LanguageVersion language = LanguageVersion.NEWEST;
  Consumer<String> progress = line -> {};
  int bytecodeVersion = BytecodeVersion.ENUMS;
  Fetching fetching = Fetching.LATEST;
  Path gitCache = Path.of(System.getProperty("user.home"), ".move", "treadmill");

  private BuildOptions() {}

  public BuildOptions withMode(Mode value) {
    return copy(options -> options.mode = value);
  }

  /** Values for named addresses that the manifests leave open. */
  public BuildOptions withAddresses(Map<String, Address> values) {
    return copy(options -> options.addresses = Map.copyOf(values));
  }

  /** The value of the package's open address, if it has just one that gets no other value. */
  public BuildOptions withPublisher(Address account) {
    return copy(options -> options.publisher = account);
  }

  public BuildOptions withBuiltins(BuiltinPackages packages) {
    return copy(options -> options.builtins = packages);
  }

  /** Uses the built-in framework even where a manifest names a local copy. */
  public BuildOptions withFrameworkOverridden(boolean value) {
    return copy(options -> options.overrideFramework = value);
  }

  /**
   * Fetches the framework at the commit or release that a manifest pins, in place of the built-in
   * one. If that revision cannot be fetched or compiled, the build warns and uses the built-in one.
   */
  public BuildOptions withPinnedFramework(boolean value) {
    return copy(options -> options.pinFramework = value);
  }

  /** The version of Aptos Move to read the package as. The default is the newest. */
  public BuildOptions withLanguageVersion(LanguageVersion value) {
    return copy(options -> options.language = value);
  }

  /** Whether an unknown attribute gets a warning, as it does by default. */
  public BuildOptions withAttributeChecks(boolean value) {
    return copy(options -> options.checkAttributes = value);
  }

  /** Gives each of the package's variables a slot for a debugger to read, which costs some gas. */
  public BuildOptions withVariablesKept(boolean value) {
    return copy(options -> options.keepVariables = value);
  }

  /** Is given a line as each fetch begins. */
  public BuildOptions withProgress(Consumer<String> lines) {
    return copy(options -> options.progress = lines);
  }

  /** The lowest bytecode version to write. A module whose features need a later one gets that. */
  public BuildOptions withBytecodeVersion(int version) {
    if (version < BytecodeVersion.MORE_INTEGERS || version > BytecodeVersion.NEWEST) {
      throw new IllegalArgumentException(
          "The bytecode version is "
              + BytecodeVersion.MORE_INTEGERS
              + " to "
              + BytecodeVersion.NEWEST
              + ", not "
              + version
              + ".");
    }
    return copy(options -> options.bytecodeVersion = version);
  }

  public BuildOptions withFetching(Fetching value) {
    return copy(options -> options.fetching = value);
  }

  /** The folder in which fetched dependencies are kept. */
  public BuildOptions withGitCache(Path folder) {
    return copy(options -> options.gitCache = folder);
  }

  /** Gives open addresses arbitrary values, for a build whose bytecode nobody will use. */
  BuildOptions withInventedAddresses() {
    return copy(options -> options.inventAddresses = true);
  }

  /** Takes these folders for the framework's packages of their names. */
  BuildOptions withPinnedPackages(Map<String, Path> folders) {
    return copy(options -> options.pinnedPackages = folders);
  }

  Downloads downloads() {
    return new Downloads(
        gitCache, fetching != Fetching.NEVER, fetching == Fetching.LATEST, progress);
  }

  private BuildOptions copy(Consumer<BuildOptions> change) {
    BuildOptions copy = new BuildOptions();
    copy.mode = mode;
    copy.addresses = addresses;
    copy.builtins = builtins;
    copy.publisher = publisher;
    copy.overrideFramework = overrideFramework;
    copy.inventAddresses = inventAddresses;
    copy.bytecodeVersion = bytecodeVersion;
    copy.fetching = fetching;
    copy.gitCache = gitCache;
    copy.pinFramework = pinFramework;
    copy.pinnedPackages = pinnedPackages;
    copy.checkAttributes = checkAttributes;
    copy.keepVariables = keepVariables;
    copy.language = language;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
