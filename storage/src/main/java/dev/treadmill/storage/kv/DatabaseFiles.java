package dev.treadmill.storage.kv;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The files of a RocksDB folder, and the list of those that were sound at the last clean stop. A
 * file whose size and time of change are still on that list need not be read again.
 */
record DatabaseFiles(Path folder) {
  private static final String SOUND = "SOUND";

  /** In the order of their numbers. */
  List<Path> logs() throws IOException {
    return named("[0-9]+\\.log");
  }

  List<Path> tables() throws IOException {
    return named("[0-9]+\\.sst");
  }

  Set<Path> knownSound() throws IOException {
    Set<String> listed = listed();
    Set<Path> sound = new HashSet<>();
    for (Path file : essential()) {
      if (listed.contains(stamp(file))) {
        sound.add(file);
      }
    }
    return sound;
  }

  /** Whether nothing has touched any of them since a clean stop. */
  boolean areAsClosed() throws IOException {
    Set<String> listed = listed();
    return !listed.isEmpty() && listed.equals(Set.copyOf(stamps()));
  }

  void recordAsSound() throws IOException {
    Files.write(folder.resolve(SOUND), stamps());
  }

  private List<Path> essential() throws IOException {
    return named("[0-9]+\\.(log|sst)|MANIFEST-[0-9]+|CURRENT");
  }

  private List<String> stamps() throws IOException {
    List<String> stamps = new ArrayList<>();
    for (Path file : essential()) {
      stamps.add(stamp(file));
    }
    return stamps;
  }

  private Set<String> listed() throws IOException {
    Path list = folder.resolve(SOUND);
    return Files.exists(list)
        ? Set.copyOf(Files.readAllLines(list, StandardCharsets.ISO_8859_1))
        : Set.of();
  }

  private List<Path> named(String form) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches(form))
          .sorted(
              Comparator.comparingInt((Path file) -> file.toString().length())
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    }
  }

  /** A program can put a file's time of modification back, but not its time of change. */
  private static String stamp(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    var changed =
        (java.nio.file.attribute.FileTime)
            Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
    return file.getFileName() + " " + Files.size(file) + " " + changed.to(TimeUnit.NANOSECONDS);
  }
}
