package dev.treadmill.storage.kv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * A file in the format of RocksDB's write-ahead logs and its MANIFEST. RocksDB stops at the first
 * bad record and says nothing, so this reads on, to tell a write that was cut short from damage.
 */
record LogFile(Path path, List<byte[]> records, Ending ending) {
  enum Ending {
    WHOLE,
    /** The last record was being written when the process or the machine stopped. */
    TORN,
    /** The last record is complete and wrong, which may be damage or junk after the end. */
    GARBLED,
    /** Good records follow a bad one. */
    BROKEN
  }

  private static final int BLOCK = 32 << 10;

  /** A checksum, a length and a type. */
  private static final int HEADER = 7;

  private static final int FULL = 1;
  private static final int FIRST = 2;
  private static final int LAST = 4;
  private static final int CHECKSUM_MASK = 0xa282ead8;

  /** Has the records before the first bad one. */
  static LogFile read(Path path) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
    List<byte[]> records = new ArrayList<>();
    ByteArrayOutputStream pieces = new ByteArrayOutputStream();
    for (int at = 0; at < file.limit(); ) {
      if (BLOCK - at % BLOCK < HEADER) {
        at += BLOCK - at % BLOCK;
        continue;
      }
      if (!isFragment(file, at)) {
        return new LogFile(path, records, endingAt(file, at));
      }
      int type = file.get(at + HEADER - 1);
      if (type == FULL || type == FIRST) {
        pieces.reset();
      }
      pieces.write(file.array(), at + HEADER, length(file, at));
      if (type == FULL || type == LAST) {
        records.add(pieces.toByteArray());
        pieces.reset();
      }
      at += HEADER + length(file, at);
    }
    return new LogFile(path, records, pieces.size() == 0 ? Ending.WHOLE : Ending.TORN);
  }

  private static Ending endingAt(ByteBuffer file, int bad) {
    for (int at = bad + 1; at < file.limit(); at++) {
      if (isFragment(file, at)) {
        return Ending.BROKEN;
      }
    }
    int left = file.limit() - bad - HEADER;
    if (left < 0) {
      return Ending.TORN;
    }
    if (length(file, bad) > left) {
      return holds(file, bad, left) ? Ending.GARBLED : Ending.TORN;
    }
    // A file can grow before its new sectors reach the disk, and those then read as zeros.
    int lastSector = Math.max(bad, (bad + HEADER + length(file, bad) - 1) / 512 * 512);
    return IntStream.range(lastSector, file.limit()).allMatch(at -> file.get(at) == 0)
        ? Ending.TORN
        : Ending.GARBLED;
  }

  private static boolean isFragment(ByteBuffer file, int at) {
    if (at + HEADER > file.limit()
        || file.get(at + HEADER - 1) < FULL
        || file.get(at + HEADER - 1) > LAST) {
      return false;
    }
    int end = at + HEADER + length(file, at);
    return end <= file.limit()
        && (end - 1) / BLOCK == at / BLOCK
        && holds(file, at, length(file, at));
  }

  private static int length(ByteBuffer file, int at) {
    return Short.toUnsignedInt(file.getShort(at + Integer.BYTES));
  }

  private static boolean holds(ByteBuffer file, int at, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(file.slice(at + HEADER - 1, length + 1));
    return file.getInt(at) == Integer.rotateRight((int) checksum.getValue(), 15) + CHECKSUM_MASK;
  }
}
