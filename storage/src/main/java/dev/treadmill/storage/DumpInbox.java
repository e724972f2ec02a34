package dev.treadmill.storage;

import dev.treadmill.storage.kv.StorageException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * Where dumps wait on their way into a chain. A load begins by putting its dump here under one
 * name, and ends by deleting that, so a node that finds one as it starts knows to load it again.
 */
public record DumpInbox(Path folder) {
  private static final String COMMITTED = "loading.dump";

  /** An empty file, for a dump that is arriving. */
  public Path newFile() {
    return io(() -> Files.createTempFile(Files.createDirectories(folder), "upload", ""));
  }

  public void append(Path file, byte[] piece) {
    io(() -> Files.write(file, piece, StandardOpenOption.APPEND));
  }

  /** From here on, the chain is that of the dump, whenever the process is killed. */
  public Dump commit(Dump dump) {
    return Dump.open(
        io(
            () -> {
              Path own =
                  dump.file().startsWith(folder)
                      ? dump.file()
                      : Files.copy(dump.file(), newFile(), StandardCopyOption.REPLACE_EXISTING);
              try (FileChannel file = FileChannel.open(own, StandardOpenOption.READ)) {
                file.force(true);
              }
              return Files.move(own, folder.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
            }));
  }

  /** The dump of a load that was cut short. */
  public Optional<Path> committed() {
    return Optional.of(folder.resolve(COMMITTED)).filter(Files::exists);
  }

  public void discard(Path file) {
    io(() -> Files.deleteIfExists(file));
  }

  public void clear() {
    io(
        () -> {
          TemporaryFolder.delete(folder);
          return folder;
        });
  }

  private <T> T io(Job<T> job) {
    try {
      return job.run();
    } catch (IOException e) {
      throw new StorageException("Cannot keep a dump in " + folder + ": " + e + ".", e);
    }
  }

  private interface Job<T> {
    T run() throws IOException;
  }
}
