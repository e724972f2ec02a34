package dev.treadmill.storage.kv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileReader;
import org.rocksdb.SstFileReaderIterator;

/**
 * Copies what can still be read of some columns out of a damaged database, file by file and with no
 * help from its MANIFEST. Entries may be missing and deleted ones may be back, so the caller must
 * be able to tell good from bad.
 */
public final class Salvage {
  private Salvage() {}

  /** The position that the database had reached, if that is known. */
  public static Optional<Long> position(Path folder) throws IOException {
    return Watermark.of(folder).map(Watermark::position);
  }

  public static void copy(Path folder, List<Column<?, ?>> columns, Database into)
      throws IOException {
    DatabaseFiles files = new DatabaseFiles(folder);
    Set<Integer> wanted = columns.stream().map(Column::id).collect(Collectors.toSet());
    try (Options options = new Options()) {
      // A compaction's output has a new number, and the age of its oldest input.
      Map<Path, Long> ages = new HashMap<>();
      List<Path> tables = new ArrayList<>(files.tables());
      tables.forEach(
          table ->
              read(
                  table,
                  options,
                  reader -> ages.put(table, reader.getTableProperties().getCreationTime())));
      tables.sort(Comparator.comparing(table -> ages.getOrDefault(table, 0L)));
      for (Path table : tables) {
        wanted.forEach(column -> read(table, options, reader -> copyColumn(reader, column, into)));
      }
    }
    for (Path log : files.logs()) {
      LogFile.read(log).records().forEach(record -> into.write(Batch.ofLogRecord(record, wanted)));
    }
  }

  private static void copyColumn(SstFileReader reader, int column, Database into) {
    try (ReadOptions options = new ReadOptions();
        SstFileReaderIterator cursor = reader.newIterator(options)) {
      Batch batch = new Batch();
      for (cursor.seek(new byte[] {(byte) column});
          cursor.isValid() && cursor.key()[0] == column;
          cursor.next()) {
        batch.putRaw(cursor.key(), cursor.value());
        if (batch.isLarge()) {
          into.write(batch);
          batch = new Batch();
        }
      }
      into.write(batch);
    }
  }

  private static void read(Path table, Options options, TableJob job) {
    try (SstFileReader reader = new SstFileReader(options)) {
      reader.open(table.toString());
      job.run(reader);
    } catch (RocksDBException unreadable) {
      // What it held is missing from the copy.
    }
  }

  private interface TableJob {
    void run(SstFileReader reader) throws RocksDBException;
  }
}
