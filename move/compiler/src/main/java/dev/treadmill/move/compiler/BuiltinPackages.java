package dev.treadmill.move.compiler;

import dev.treadmill.move.compiler.packages.Manifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The packages that come with Treadmill, and so need no download. */
@FunctionalInterface
public interface BuiltinPackages {
  BuiltinPackages NONE = name -> Optional.empty();

  /** The folder of the package of that name, such as {@code AptosFramework}. It may be in a jar. */
  Optional<Path> locate(String packageName);

  /** The packages in the subfolders of {@code root}, which may belong to a zip file system. */
  static BuiltinPackages in(Path root) {
    return name -> {
      try (Stream<Path> folders = Files.list(root)) {
        for (Path folder : folders.sorted().toList()) {
          Path manifest = folder.resolve(Manifest.FILE_NAME);
          if (Files.isRegularFile(manifest)
              && Files.readAllLines(manifest).contains("name = \"" + name + "\"")) {
            return Optional.of(folder);
          }
        }
        return Optional.empty();
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot read the built-in packages in " + root + ".", e);
      }
    };
  }
}
