package dev.treadmill.move.compiler;

import dev.treadmill.move.bytecode.BytecodeVersion;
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

  /** When a git dependency is fetched. The framework never is. */
  public enum Fetching {
    NEVER,
    IF_MISSING,
    /** Also brings a branch or tag that was fetched earlier up to date. */
    LATEST
  }

  Mode mode = Mode.RELEASE;
  Map<String, Address> addresses = Map.of();
  BuiltinPackages builtins = BuiltinPackages.NONE;
  @Nullable Address publisher;
  boolean overrideFramework;
  boolean inventAddresses;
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

  /** The folder in which git dependencies are kept. */
  public BuildOptions withGitCache(Path folder) {
    return copy(options -> options.gitCache = folder);
  }

  /** Gives open addresses arbitrary values, for a build whose bytecode nobody will use. */
  BuildOptions withInventedAddresses() {
    return copy(options -> options.inventAddresses = true);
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
    change.accept(copy);
    return copy;
  }
}
