package dev.treadmill.cli.move;

import dev.treadmill.move.compiler.CompiledPackage;

/** The choices of {@code --included-artifacts}. */
enum Included {
  none,
  sparse,
  all;

  CompiledPackage.Artifacts artifacts() {
    return switch (this) {
      case none -> CompiledPackage.Artifacts.NONE;
      case sparse -> CompiledPackage.Artifacts.SOURCES;
      case all -> CompiledPackage.Artifacts.ALL;
    };
  }
}
