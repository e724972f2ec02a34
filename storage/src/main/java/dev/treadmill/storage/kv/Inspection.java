package dev.treadmill.storage.kv;

import dev.treadmill.types.BcsReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rocksdb.LiveFileMetaData;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileReader;

/**
 * Finds out, without writing a byte, whether a database would open whole. Left to itself, RocksDB
 * opens whatever it can make sense of, and deletes the files that it then has no use for.
 */
public final class Inspection {
  private static final long PROGRESS_BYTES = 256L << 20;

  private final Path folder;
  private final DatabaseFiles files;
  private final Optional<Watermark> mark;

  private Inspection(Path folder) throws IOException {
    this.folder = folder;
    this.files = new DatabaseFiles(folder);
    this.mark = Watermark.of(folder);
  }

  /**
   * Checks the database in a folder.
   *
   * @param thorough whether to read even the files that nothing has touched since a clean stop
   * @return the position that it had reached, if a power cut has taken its last changes
   * @throws DamageException with the file's name, if more is lost than a power cut can take
   */
  public static Optional<Long> of(Path folder, boolean thorough, Consumer<String> progress) {
    try {
      if (!Files.isDirectory(folder)) {
        throw new DamageException(folder, "is missing");
      }
      return !thorough && new DatabaseFiles(folder).areAsClosed()
          ? Optional.empty()
          : new Inspection(folder).run(thorough, progress);
    } catch (IOException e) {
      throw new StorageException("Cannot read " + folder + ": " + e + ".", e);
    }
  }

  private Optional<Long> run(boolean thorough, Consumer<String> progress) throws IOException {
    LogFile manifest = manifest();
    long reached = lastSequence(manifest);
    long flushed = reached;
    List<Path> logs = files.logs();
    @Nullable LogFile suspect = null;
    for (Path path : logs) {
      LogFile log = LogFile.read(path);
      if (log.ending() == LogFile.Ending.BROKEN) {
        throw new DamageException(path, "has a bad record among good ones");
      }
      for (byte[] batch : log.records()) {
        ByteBuffer header = ByteBuffer.wrap(batch).order(ByteOrder.LITTLE_ENDIAN);
        if (header.getLong(0) > reached + 1) {
          throw suspect != null
              ? new DamageException(suspect.path(), "has lost its end")
              : new DamageException(
                  manifest.path(),
                  "is cut short, or the log before " + path.getFileName() + " is missing");
        }
        reached = Math.max(reached, header.getLong(0) + header.getInt(Long.BYTES) - 1);
      }
      suspect = log.ending() != LogFile.Ending.WHOLE || !log.records().isEmpty() ? log : suspect;
    }

    boolean complete = mark.isPresent() && reached >= mark.get().written();
    if (!complete) {
      requireOnlyAPowerCut(manifest, logs, suspect, reached == flushed, reached);
    }
    checkTables(thorough ? Set.of() : files.knownSound(), progress);
    return complete ? Optional.empty() : mark.map(Watermark::position);
  }

  /** With no proof that all is there, anything but the torn end of a log counts as damage. */
  private void requireOnlyAPowerCut(
      LogFile manifest,
      List<Path> logs,
      @Nullable LogFile last,
      boolean logsAddNothing,
      long reached) {
    if (logs.isEmpty()) {
      throw new DamageException(
          folder.resolve("*.log"), "is missing: the write-ahead log has the newest blocks");
    }
    if (last != null && last.ending() == LogFile.Ending.GARBLED) {
      throw new DamageException(last.path(), "has a bad last record");
    }
    if (manifest.ending() == LogFile.Ending.GARBLED
        || (manifest.ending() == LogFile.Ending.TORN && logsAddNothing)) {
      throw new DamageException(manifest.path(), "is cut short, or has a bad last record");
    }
    if (mark.isPresent() && reached < mark.get().synced()) {
      throw last != null
          ? new DamageException(last.path(), "ends before changes that had reached the disk")
          : new DamageException(
              manifest.path(),
              "is cut short, or " + logs.get(logs.size() - 1).getFileName() + " is");
    }
  }

  private LogFile manifest() throws IOException {
    Path current = folder.resolve("CURRENT");
    if (!Files.exists(current)) {
      throw new DamageException(current, "is missing");
    }
    String name = Files.readString(current, StandardCharsets.ISO_8859_1);
    if (!name.matches("MANIFEST-[0-9]+\n")) {
      throw new DamageException(current, "does not name a MANIFEST");
    }
    Path path = folder.resolve(name.strip());
    if (!Files.exists(path)) {
      throw new DamageException(path, "is missing, or CURRENT names the wrong one");
    }
    LogFile manifest = LogFile.read(path);
    if (manifest.ending() == LogFile.Ending.BROKEN || manifest.records().isEmpty()) {
      throw new DamageException(path, "has a bad record, or none");
    }
    return manifest;
  }

  /**
   * Each edit opens with numbers under tags. What follows them, such as its files, is passed over.
   */
  private static long lastSequence(LogFile manifest) {
    Set<Long> numbers = Set.of(2L, 3L, 9L, 10L, 203L);
    long lastSequenceTag = 4;
    long last = 0;
    for (byte[] edit : manifest.records()) {
      BcsReader in = new BcsReader(edit);
      while (in.remaining() > 0) {
        long tag = varint(in);
        if (tag == lastSequenceTag) {
          last = Math.max(last, varint(in));
        } else if (numbers.contains(tag)) {
          varint(in);
        } else if (tag == 1 || tag == 8193) { // The comparator's name, and the database's id.
          in.bytes();
        } else {
          break;
        }
      }
    }
    return last;
  }

  private static long varint(BcsReader in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = in.u8();
      value |= (next & 0x7fL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  private void checkTables(Set<Path> sound, Consumer<String> progress) {
    NativeLibrary.load();
    try (Options options = new Options()) {
      List<Path> live = liveTables(options);
      long total =
          live.stream()
              .filter(table -> !sound.contains(table))
              .mapToLong(table -> table.toFile().length())
              .sum();
      long done = 0;
      for (Path table : live.stream().filter(each -> !sound.contains(each)).toList()) {
        verify(table, options);
        long before = done;
        done += table.toFile().length();
        if (done / PROGRESS_BYTES > before / PROGRESS_BYTES) {
          progress.accept(
              "Checked " + (done >> 20) + " of " + (total >> 20) + " MiB in " + folder + ".");
        }
      }
    }
  }

  private List<Path> liveTables(Options options) {
    try (RocksDB rocks = RocksDB.openReadOnly(options, folder.toString())) {
      return rocks.getLiveFilesMetaData().stream()
          .map(LiveFileMetaData::fileName)
          .map(name -> folder.resolve(name.replace("/", "")))
          .toList();
    } catch (RocksDBException e) {
      Matcher file =
          Pattern.compile("[0-9]+\\.(sst|log)|MANIFEST-[0-9]+")
              .matcher(String.valueOf(e.getMessage()));
      throw new DamageException(
          file.find() ? folder.resolve(file.group()) : folder,
          "cannot be read (" + e.getMessage() + ")");
    }
  }

  private static void verify(Path table, Options options) {
    try (SstFileReader reader = new SstFileReader(options)) {
      reader.open(table.toString());
      reader.verifyChecksum();
    } catch (RocksDBException e) {
      throw new DamageException(table, "fails its checksum (" + e.getMessage() + ")");
    }
  }
}
