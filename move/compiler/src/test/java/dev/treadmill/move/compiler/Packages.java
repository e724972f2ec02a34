package dev.treadmill.move.compiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes packages into a test's folder. */
record Packages(Path root) {
  /** A package with one source file; {@code sections} follow the manifest's name. */
  Path add(String name, String sections, String source) throws IOException {
    write(name + "/Move.toml", "[package]\nname = \"" + name + "\"\n" + sections + "\n");
    write(name + "/sources/main.move", source);
    return root.resolve(name);
  }

  void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
