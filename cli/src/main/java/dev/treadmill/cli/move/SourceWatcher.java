package dev.treadmill.cli.move;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Notices when a package's manifest or sources change. It polls, because file events get lost on
 * mounted folders and come late on macOS.
 */
final class SourceWatcher {
  private static final long POLL_MILLIS = 150;

  private final Path folder;
  private final List<String> parts;
  private Map<Path, String> seen;

  /** {@code extraFolders} of the package are watched beside {@code sources}. */
  SourceWatcher(Path folder, String... extraFolders) {
    this.parts = Stream.concat(Stream.of("Move.toml", "sources"), Stream.of(extraFolders)).toList();
    this.folder = folder;
    this.seen = snapshot();
  }

  /** Waits until the files have changed and then kept still. False if it was interrupted. */
  boolean awaitChange() {
    Map<Path, String> now = seen;
    Map<Path, String> before;
    do {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
      before = now;
      now = snapshot();
    } while (now.equals(seen) || !now.equals(before));
    seen = now;
    return true;
  }

  /** Each file's time and size. */
  private Map<Path, String> snapshot() {
    Map<Path, String> stamps = new HashMap<>();
    for (String part : parts) {
      try (Stream<Path> files = Files.walk(folder.resolve(part), FileVisitOption.FOLLOW_LINKS)) {
        for (Path file :
            files
                .filter(path -> path.getFileName().toString().matches("Move\\.toml|[^.].*\\.move"))
                .toList()) {
          stamps.put(file, Files.getLastModifiedTime(file) + " " + Files.size(file));
        }
      } catch (IOException | UncheckedIOException e) {
        // An editor is replacing a file. That is a change, and the next look will see its end.
        stamps.put(folder.resolve(part), "unreadable");
      }
    }
    return stamps;
  }
}
