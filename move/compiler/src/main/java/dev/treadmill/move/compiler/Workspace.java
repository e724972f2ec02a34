package dev.treadmill.move.compiler;

import dev.treadmill.move.compiler.model.SourcePackage;
import dev.treadmill.move.compiler.packages.DependencyResolver;
import dev.treadmill.move.compiler.packages.Framework;
import dev.treadmill.move.compiler.packages.Manifest;
import dev.treadmill.move.compiler.packages.NamedAddresses;
import dev.treadmill.move.compiler.packages.PackageFolder;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.types.Address;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The inputs of one build: the root's manifest, the sources of all packages, and the addresses.
 *
 * @param pin the revision of the framework that the manifests ask for, whether or not it is used
 */
record Workspace(
    Manifest manifest,
    List<SourcePackage> packages,
    Map<String, Address> addresses,
    Optional<Framework.Pin> pin) {
  static Workspace ofFolder(Path folder, BuildOptions options, Diagnostics diagnostics) {
    DependencyResolver resolver = resolver(options, diagnostics);
    List<PackageFolder> folders =
        resolver.resolve(folder, options.mode != BuildOptions.Mode.RELEASE);
    PackageFolder root = folders.get(folders.size() - 1);
    List<String> subfolders =
        switch (options.mode) {
          case RELEASE -> List.of("sources", "scripts");
          case DEV -> List.of("sources", "scripts", "examples");
          case TEST -> List.of("sources", "scripts", "examples", "tests");
        };
    return of(
        root.manifest(),
        root.sources(true, subfolders, diagnostics),
        folders.subList(0, folders.size() - 1),
        resolver,
        options,
        diagnostics);
  }

  /** Sources that are held in memory, and depend on the built-in framework if there is one. */
  static Workspace ofSources(
      Map<String, String> sources, Edition edition, BuildOptions options, Diagnostics diagnostics) {
    Manifest manifest = Manifest.implicit("Sources", edition);
    List<SourcePackage.File> files = new ArrayList<>();
    new TreeMap<>(sources)
        .forEach(
            (name, text) ->
                files.add(new SourcePackage.File(name, () -> new SourceFile("", name, text))));
    DependencyResolver resolver = resolver(options, diagnostics);
    return of(
        manifest,
        new SourcePackage(manifest.name(), edition, true, files),
        resolver.framework(),
        resolver,
        options,
        diagnostics);
  }

  private static DependencyResolver resolver(BuildOptions options, Diagnostics diagnostics) {
    return new DependencyResolver(
        options.builtins::locate,
        options.pinnedPackages,
        options.overrideFramework,
        options.downloads(),
        diagnostics);
  }

  private static Workspace of(
      Manifest manifest,
      SourcePackage root,
      List<PackageFolder> dependencies,
      DependencyResolver resolver,
      BuildOptions options,
      Diagnostics diagnostics) {
    boolean dev = options.mode != BuildOptions.Mode.RELEASE;
    List<SourcePackage> packages = new ArrayList<>();
    List<Manifest> manifests = new ArrayList<>();
    List<Manifest.NamedAddress> fallbacks = new ArrayList<>();
    for (PackageFolder dependency : dependencies) {
      packages.add(
          dependency.sources(
              false,
              options.mode == BuildOptions.Mode.TEST
                  ? List.of("sources", "tests")
                  : List.of("sources"),
              diagnostics));
      manifests.add(dependency.manifest());
      // A built-in package's dev-addresses say where the devnet has it.
      if (dev || resolver.isBuiltIn(dependency)) {
        fallbacks.addAll(dependency.manifest().devAddresses());
      }
    }
    packages.add(root);
    manifests.add(manifest);
    List<Manifest.NamedAddress> open =
        manifest.addresses().stream()
            .filter(
                address ->
                    address.value() == null && !options.addresses.containsKey(address.name()))
            .toList();
    if (options.publisher != null && open.size() == 1) {
      fallbacks.add(
          0, new Manifest.NamedAddress(open.get(0).name(), options.publisher, open.get(0).span()));
    }
    if (options.inventAddresses) {
      manifests.forEach(
          each -> each.addresses().forEach(address -> fallbacks.add(0, address.invented())));
    }
    return new Workspace(
        manifest,
        packages,
        NamedAddresses.resolve(
            manifests,
            options.addresses,
            fallbacks,
            dev ? manifest.devAddresses() : List.of(),
            diagnostics),
        resolver.pin());
  }
}
