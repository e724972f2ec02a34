package dev.treadmill.genesis;

import dev.treadmill.types.BcsReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Reads what the build put in this module's jar. */
final class Packaged {
  static final String BUILT_IN_CODE = "built-in.bcs";

  private Packaged() {}

  static List<PackageCode> builtInCode() {
    return BcsReader.decode(bytes(BUILT_IN_CODE), in -> in.list(PackageCode::read));
  }

  static byte[] bytes(String name) {
    try (InputStream in = Packaged.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("The build lacks " + name + ". Build with Maven.");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
