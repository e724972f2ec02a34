package dev.treadmill.storage.kv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.rocksdb.RocksDB;
import org.rocksdb.util.Environment;

/** RocksDB's native code, which by default is unpacked from its jar anew in each process. */
public final class NativeLibrary {
  private NativeLibrary() {}

  public static void load() {
    RocksDB.loadLibrary();
  }

  /** Unpacks it for good. A JVM with {@code folder} on its {@code java.library.path} takes that. */
  public static void unpackTo(Path folder) throws IOException {
    String resource = "/" + Environment.getJniLibraryFileName("rocksdb");
    try (InputStream in = RocksDB.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException("RocksDB has no native library for this platform.");
      }
      Path draft = folder.resolve("library." + ProcessHandle.current().pid());
      Files.copy(in, draft, StandardCopyOption.REPLACE_EXISTING);
      Files.move(
          draft,
          folder.resolve(System.mapLibraryName("rocksdbjni")),
          StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
