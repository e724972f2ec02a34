package dev.treadmill.move.compiler.packages;

import dev.treadmill.move.compiler.model.Program;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds all the packages that one depends on, directly or not. */
public final class DependencyResolver {
  private final Function<String, Optional<Path>> builtins;
  private final Map<String, Path> pinned;
  private final boolean overrideFramework;
  private final Downloads downloads;
  private final Diagnostics diagnostics;
  private final Map<String, PackageFolder> resolved = new LinkedHashMap<>();
  private final Set<String> builtIn = new HashSet<>();
  private final List<String> resolving = new ArrayList<>();
  private final Deque<Extra> extras = new ArrayDeque<>();

  /** How the manifest nearest to the root asks for the framework. */
  private Manifest.@Nullable Dependency request;

  /** A dependency that gives way to any package of its name which the build has already. */
  private record Extra(PackageFolder user, Manifest.Dependency dependency) {}

  /**
   * Starts with no package.
   *
   * @param pinned framework packages to take before the built-in ones
   * @param overrideFramework whether even a local copy of the framework is replaced
   */
  public DependencyResolver(
      Function<String, Optional<Path>> builtins,
      Map<String, Path> pinned,
      boolean overrideFramework,
      Downloads downloads,
      Diagnostics diagnostics) {
    this.builtins = builtins;
    this.pinned = pinned;
    this.overrideFramework = overrideFramework;
    this.downloads = downloads;
    this.diagnostics = diagnostics;
  }

  /** The package in {@code folder}, after all that it depends on. */
  public List<PackageFolder> resolve(Path folder, boolean dev) {
    PackageFolder root = PackageFolder.open(folder, "", null);
    visit(root, dev);
    while (!extras.isEmpty()) {
      add(extras.poll(), dev);
    }
    resolved.remove(root.manifest().name());
    return Stream.concat(resolved.values().stream(), Stream.of(root)).toList();
  }

  /** Those of the framework's packages that are built in. */
  public List<PackageFolder> framework() {
    Framework.packageNames().forEach(this::addBuiltin);
    return List.copyOf(resolved.values());
  }

  /** The revision of the framework that the build is asked to have, if it is a fixed one. */
  public Optional<Framework.Pin> pin() {
    return request == null || overrideFramework ? Optional.empty() : Framework.Pin.of(request);
  }

  private void visit(PackageFolder folder, boolean dev) {
    Manifest manifest = folder.manifest();
    boolean isRoot = folder.label().isEmpty();
    List<Manifest.Dependency> required = new ArrayList<>(manifest.dependencies());
    if (dev && isRoot) {
      required.addAll(manifest.devDependencies());
    } else if (dev) {
      manifest.devDependencies().forEach(dependency -> extras.add(new Extra(folder, dependency)));
    }
    if (request == null) {
      request =
          required.stream()
              .filter(each -> Framework.includes(each.name()))
              .findFirst()
              .orElse(null);
    }
    resolving.add(manifest.name());
    for (Manifest.Dependency dependency : required) {
      if (dependency.isSet(PublishedPackage.IMPLIED)) {
        extras.add(new Extra(folder, dependency));
      } else {
        require(folder, dependency, dev);
      }
    }
    if (manifest.edition() == Edition.MOVE_2024) {
      addBuiltin(Framework.STDLIB); // The edition imports vector and option unasked.
    }
    resolving.remove(manifest.name());
    resolved.putIfAbsent(manifest.name(), folder);
  }

  /** The build may not need the package, so being unable to have it is only a warning. */
  private void add(Extra extra, boolean dev) {
    Manifest.Dependency dependency = extra.dependency();
    try {
      if (!resolved.containsKey(dependency.name())) {
        require(extra.user(), dependency, dev);
      }
    } catch (Rejection e) {
      resolving.clear();
      diagnostics.report(
          Diagnostic.warning(
              dependency.span(), "`" + dependency.name() + "` is left out: " + e.getMessage()));
    }
  }

  private void addBuiltin(String name) {
    PackageFolder folder =
        resolved.containsKey(name) || resolving.contains(name) ? null : provided(name);
    if (folder != null) {
      visit(folder, false);
    }
  }

  private void require(PackageFolder user, Manifest.Dependency dependency, boolean dev) {
    String name = dependency.name();
    if (resolving.contains(name)) {
      throw new Rejection(
          dependency.span(),
          "packages depend on each other in a circle: "
              + String.join(" -> ", resolving)
              + " -> "
              + name);
    }
    if (Framework.includes(name) && resolved.containsKey(name)) {
      return; // There is one framework, by whichever roads it is reached.
    }
    PackageFolder found = locate(user, dependency);
    if (found == null) {
      return;
    }
    if (!found.manifest().name().equals(name)) {
      throw new Rejection(
          dependency.span(),
          "the package there is called `" + found.manifest().name() + "`, not `" + name + "`");
    }
    PackageFolder earlier = resolved.get(name);
    if (earlier == null) {
      visit(found, dev);
    } else if (!isSame(earlier.path(), found.path())) {
      throw new Rejection(
          dependency.span(),
          "`" + name + "` comes from two places: " + earlier.path() + " and " + found.path());
    }
  }

  private static boolean isSame(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException e) {
      return false;
    }
  }

  private @Nullable PackageFolder locate(PackageFolder user, Manifest.Dependency dependency) {
    String name = dependency.name();
    String local = dependency.settings().get("local");
    if (name.equals("Sui") || name.equals("SuiSystem")) {
      throw new Rejection(Program.suiIsUnsupported(dependency.span()));
    }
    boolean replaced =
        Framework.includes(name)
            && (local == null || overrideFramework || pinned.containsKey(name));
    if (!replaced && !dependency.isSet("builtin") && !isBuiltIn(user)) {
      Path folder = local != null ? within(user.path(), local, dependency) : download(dependency);
      return PackageFolder.openDependency(folder, dependency);
    }
    PackageFolder provided = provided(name);
    if (provided == null && !Framework.includes(name)) {
      throw new Rejection(dependency.span(), "there is no built-in package named `" + name + "`");
    }
    if (provided == null && !dependency.isSet(PublishedPackage.IMPLIED)) {
      diagnostics.report(
          Diagnostic.warning(
              dependency.span(),
              "Treadmill does not ship `" + name + "`, so its modules cannot be used"));
    }
    return provided;
  }

  private Path download(Manifest.Dependency dependency) {
    Map<String, String> settings = dependency.settings();
    String repository = settings.get("git");
    String revision = settings.get("rev");
    if (repository != null && revision != null) {
      Path checkout =
          downloads.get(new GitRevision(repository, revision, ""), dependency.span(), diagnostics);
      return within(checkout, settings.getOrDefault("subdir", ""), dependency);
    }
    String node = settings.get("aptos");
    String account = settings.get("address");
    if (node == null || account == null) {
      throw new Rejection(
          dependency.span(),
          "a dependency needs `local = \"path\"`, or `git = \"url\"` with `rev`, or `aptos = \"url\"` with `address`, or `builtin = true`");
    }
    Address address;
    try {
      address = Address.parse(account);
    } catch (IllegalArgumentException e) {
      throw new Rejection(dependency.span(), "\"" + account + "\" is not an address");
    }
    return downloads.get(
        new PublishedPackage(node, address, dependency.name()), dependency.span(), diagnostics);
  }

  private static Path within(Path base, String relative, Manifest.Dependency dependency) {
    try {
      return base.resolve(relative.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new Rejection(dependency.span(), "this is not a path: " + e.getReason());
    }
  }

  /** The pinned package of that name, or else the built-in one. */
  private @Nullable PackageFolder provided(String name) {
    Path path = pinned.containsKey(name) ? pinned.get(name) : builtins.apply(name).orElse(null);
    if (path == null) {
      return null;
    }
    builtIn.add(name);
    return PackageFolder.open(path, PackageFolder.labelOf(name), null);
  }

  /** Whether a package came with Treadmill, or stands in for one that does. */
  public boolean isBuiltIn(PackageFolder folder) {
    return builtIn.contains(folder.manifest().name());
  }
}
