package dev.treadmill.genesis;

import dev.treadmill.move.compiler.BuiltinPackages;
import dev.treadmill.types.Address;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The sources of the framework and of the built-in modules, for compiling against them offline. */
public final class BuiltInSources {
  /** Where genesis puts Treadmill's own modules, which their sources call {@code treadmill}. */
  public static final Address ADDRESS = Address.of(0xd);

  private static final String FOLDER = "dev/treadmill/genesis/move";

  private static @Nullable BuiltinPackages packages;

  private BuiltInSources() {}

  public static synchronized BuiltinPackages packages() {
    if (packages == null) {
      packages = BuiltinPackages.in(folder());
    }
    return packages;
  }

  /** A jar stays open for as long as the process runs. */
  private static Path folder() {
    try {
      Path origin =
          Path.of(BuiltInSources.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(origin)
          ? origin.resolve(FOLDER)
          : FileSystems.newFileSystem(origin).getPath("/" + FOLDER);
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException(
          "Cannot read the built-in Move sources from Treadmill's jar.", e);
    }
  }
}
