package dev.treadmill.cli.move;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.types.move.PackageMetadata;

/** The choices of {@code --included-artifacts}. */
enum Included {
  none,
  sparse,
  all;

  static Included in(PackageMetadata published) {
    if (!published.hasSources()) {
      return none;
    }
    return published.modules().stream().anyMatch(module -> module.sourceMap().length() > 0)
        ? all
        : sparse;
  }

  CompiledPackage.Artifacts artifacts() {
    return switch (this) {
      case none -> CompiledPackage.Artifacts.NONE;
      case sparse -> CompiledPackage.Artifacts.SOURCES;
      case all -> CompiledPackage.Artifacts.ALL;
    };
  }
}
