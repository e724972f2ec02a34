package dev.treadmill.move.compiler.packages;

import dev.treadmill.move.compiler.model.Program;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds all the packages that one depends on, directly or not. */
public final class DependencyResolver {
  private static final String STDLIB = "MoveStdlib";

  /** The framework's packages that are built in, wherever a manifest says they come from. */
  private static final List<String> FRAMEWORK =
      List.of(
          STDLIB,
          "AptosStdlib",
          "AptosFramework",
          "AptosToken",
          "AptosTokenObjects",
          "AptosExperimental");

  private final Function<String, Optional<Path>> builtins;
  private final boolean overrideFramework;
  private final GitCache git;
  private final Diagnostics diagnostics;
  private final Map<String, PackageFolder> resolved = new LinkedHashMap<>();
  private final Set<String> builtIn = new HashSet<>();
  private final List<String> resolving = new ArrayList<>();

  /**
   * With {@code overrideFramework}, even a local copy of the framework gives way to the built-in.
   */
  public DependencyResolver(
      Function<String, Optional<Path>> builtins,
      boolean overrideFramework,
      GitCache git,
      Diagnostics diagnostics) {
    this.builtins = builtins;
    this.overrideFramework = overrideFramework;
    this.git = git;
    this.diagnostics = diagnostics;
  }

  /** The package in {@code folder} last, and each package after those it depends on. */
  public List<PackageFolder> resolve(Path folder, boolean dev) {
    visit(PackageFolder.open(folder, "", null), dev);
    return List.copyOf(resolved.values());
  }

  /** Those of the framework's packages that are built in. */
  public List<PackageFolder> framework() {
    for (String name : FRAMEWORK) {
      builtins.apply(name).ifPresent(path -> visit(openBuiltin(name, path), false));
    }
    return List.copyOf(resolved.values());
  }

  private void visit(PackageFolder folder, boolean dev) {
    Manifest manifest = folder.manifest();
    resolving.add(manifest.name());
    manifest.dependencies().forEach(dependency -> require(folder, dependency));
    if (dev) {
      manifest.devDependencies().forEach(dependency -> require(folder, dependency));
    }
    if (manifest.edition() == Edition.MOVE_2024
        && !resolved.containsKey(STDLIB)
        && !resolving.contains(STDLIB)) {
      // The edition imports vector and option everywhere, so it needs them unasked.
      builtins.apply(STDLIB).ifPresent(path -> visit(openBuiltin(STDLIB, path), false));
    }
    resolving.remove(manifest.name());
    resolved.putIfAbsent(manifest.name(), folder);
  }

  private void require(PackageFolder user, Manifest.Dependency dependency) {
    String name = dependency.name();
    if (resolving.contains(name)) {
      throw new Rejection(
          dependency.span(),
          "packages depend on each other in a circle: "
              + String.join(" -> ", resolving)
              + " -> "
              + name);
    }
    if (FRAMEWORK.contains(name) && resolved.containsKey(name)) {
      return; // There is one framework, by whichever roads it is reached.
    }
    PackageFolder found = locate(user, dependency);

    if (!found.manifest().name().equals(name)) {
      throw new Rejection(
          dependency.span(),
          "the package there is called `" + found.manifest().name() + "`, not `" + name + "`");
    }
    PackageFolder earlier = resolved.get(name);
    if (earlier == null) {
      visit(found, false);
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

  private PackageFolder locate(PackageFolder user, Manifest.Dependency dependency) {
    String name = dependency.name();
    String local = dependency.settings().get("local");
    String url = dependency.settings().get("git");
    if (name.equals("Sui") || name.equals("SuiSystem")) {
      throw new Rejection(Program.suiIsUnsupported(dependency.span()));
    }
    if (dependency.settings().containsKey("addr_subst")) {
      throw new Rejection(
          Diagnostic.error(dependency.span(), "`addr_subst` is not supported")
              .hint("give the dependency's address its value under [addresses]"));
    }
    boolean replaced = url != null || overrideFramework;
    if ("true".equals(dependency.settings().get("builtin"))
        || builtIn.contains(user.manifest().name())
        || (replaced && FRAMEWORK.contains(name))) {
      return openBuiltin(
          name,
          builtins
              .apply(name)
              .orElseThrow(
                  () ->
                      new Rejection(
                          dependency.span(), "there is no built-in package named `" + name + "`")));
    }
    if (local != null) {
      return PackageFolder.open(
          within(user.path(), local, dependency), "<" + name + ">/", dependency.span());
    }
    String revision = dependency.settings().get("rev");
    if (url == null || revision == null) {
      throw new Rejection(
          dependency.span(),
          "a dependency needs `local = \"path\"`, or `git = \"url\"` with `rev`, or `builtin = true`");
    }
    Path checkout = git.checkout(url, revision, dependency.span(), diagnostics);
    return PackageFolder.open(
        within(checkout, dependency.settings().getOrDefault("subdir", ""), dependency),
        "<" + name + ">/",
        dependency.span());
  }

  private static Path within(Path base, String relative, Manifest.Dependency dependency) {
    try {
      return base.resolve(relative.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new Rejection(dependency.span(), "this is not a path: " + e.getReason());
    }
  }

  private PackageFolder openBuiltin(String name, Path path) {
    builtIn.add(name);
    return PackageFolder.open(path, "<" + name + ">/", null);
  }

  /** Whether a package came with Treadmill. */
  public boolean isBuiltIn(PackageFolder folder) {
    return builtIn.contains(folder.manifest().name());
  }
}
