package dev.treadmill.storage.kv;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * How far a database had got, kept in a file beside it. RocksDB itself cannot know that the end of
 * its history is missing.
 *
 * @param written the sequence number of the last change that was acknowledged
 * @param synced that of the last which not even a power cut can take
 * @param position what the database's owner counts in, such as the ledger's version
 */
record Watermark(long written, long synced, long position) {
  static final String FILE = "WATERMARK";

  private static final int CONTENT_BYTES = 3 * Long.BYTES;

  /** Empty if it is missing or damaged. The database is then judged by its own files alone. */
  static Optional<Watermark> of(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    ByteBuffer bytes = ByteBuffer.wrap(Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
    return bytes.limit() == CONTENT_BYTES + Long.BYTES
            && bytes.getLong(CONTENT_BYTES) == checksum(bytes)
        ? Optional.of(new Watermark(bytes.getLong(), bytes.getLong(), bytes.getLong()))
        : Optional.empty();
  }

  /** One system call writes it, so a kill leaves the old mark or the new. */
  void writeTo(RandomAccessFile file) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(CONTENT_BYTES + Long.BYTES)
            .putLong(written)
            .putLong(synced)
            .putLong(position);
    file.seek(0);
    file.write(bytes.putLong(checksum(bytes)).array());
  }

  private static long checksum(ByteBuffer bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, CONTENT_BYTES));
    return checksum.getValue();
  }
}
