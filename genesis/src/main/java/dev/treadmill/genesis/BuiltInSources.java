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

  private static @Nullable Path root;

  private BuiltInSources() {}

  public static BuiltinPackages packages() {
    return BuiltinPackages.in(root());
  }

  /** The text of a file that one of the {@link BuiltInMaps} names. */
  public static String text(String file) throws IOException {
    return Files.readString(root().resolve(file));
  }

  private static synchronized Path root() {
    if (root == null) {
      root = folder();
    }
    return root;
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
