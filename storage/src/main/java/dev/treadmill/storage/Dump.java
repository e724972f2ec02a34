package dev.treadmill.storage;

import dev.treadmill.storage.kv.Database;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.Transaction;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * A whole chain in one file: a line that names the format, then gzip of length-prefixed BCS
 * records, then the SHA3-256 of all before it. The first record has the settings and each other a
 * block. It is read as a stream, whatever its size.
 */
public final class Dump {
  static final String MAGIC = "treadmill-dump ";

  private static final int MAX_RECORD_BYTES = 256 << 20;

  /** Told how many blocks a pass over the dump has done. */
  public interface Progress {
    Progress NONE = (done, blocks) -> {};

    void reached(long done, long blocks);
  }

  private final Path file;
  private final int start;
  private final HashForm form;
  private final long blocks;
  private final ClockSetting clock;
  private final Map<String, String> genesis = new TreeMap<>();

  private Dump(Path file, int start, HashForm form) throws IOException {
    this.file = file;
    this.start = start;
    this.form = form;
    try (DataInputStream records = records()) {
      BcsReader in = readRecord(records);
      blocks = in.u64();
      long offset = in.u64();
      for (int left = in.length(); left > 0; left--) {
        genesis.put(in.string(), in.string());
      }
      clock =
          new ClockSetting(
              offset, in.remaining() > 0 ? in.optional(BcsReader::u64) : Optional.empty());
      if (blocks < 1) {
        throw in.error("there is no genesis");
      }
    }
  }

  /**
   * Checks a file's format and checksum, and reads its settings.
   *
   * @throws IllegalArgumentException with the cause, if it cannot be loaded
   */
  public static Dump open(Path file) {
    try (InputStream content = new BufferedInputStream(Files.newInputStream(file))) {
      content.mark(32);
      Matcher header =
          Pattern.compile(MAGIC + "([1-9][0-9]{0,8})\n")
              .matcher(new String(content.readNBytes(32), StandardCharsets.ISO_8859_1));
      if (!header.lookingAt()) {
        throw new IllegalArgumentException("It is not a Treadmill dump.");
      }
      int format = Integer.parseInt(header.group(1));
      if (format > DataFolder.FORMAT) {
        throw new IllegalArgumentException(
            "It has format "
                + format
                + ", which is newer than this Treadmill's. Upgrade Treadmill.");
      }
      content.reset();
      if (!endsWithItsChecksum(content, Files.size(file))) {
        throw new IllegalArgumentException(
            "It is damaged or cut short: its checksum does not match.");
      }
      return new Dump(file, header.end(), format == 1 ? HashForm.PREFIXED : HashForm.BARE);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("There is no such file.", e);
    } catch (IOException | BcsException e) {
      throw damaged(e);
    }
  }

  public Path file() {
    return file;
  }

  public Map<String, String> genesis() {
    return Collections.unmodifiableMap(genesis);
  }

  /**
   * Checks that its transactions give the roots in its blocks, so that loading cannot fail halfway.
   *
   * @param scratch has room for a copy of the chain
   * @throws IllegalArgumentException with the cause
   */
  public void check(Path scratch, Ed25519Key validator, Progress progress) {
    try (TemporaryFolder folder = TemporaryFolder.in(scratch);
        Ledger trial = new Ledger(Database.open(folder.path(), false))) {
      loadInto(trial, validator, progress);
    } catch (IOException e) {
      throw new StorageException("Cannot check the dump in " + scratch + ": " + e + ".", e);
    }
  }

  /** Replaces whatever the ledger holds. */
  public void loadInto(Ledger ledger, Ed25519Key validator, Progress progress) {
    try (DataInputStream records = records()) {
      readRecord(records);
      ledger.replace(
          clock,
          new Shape(form, Horizon.GENESIS),
          () -> appendTo(ledger, records, validator, progress));
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  static MessageDigest newChecksum() {
    try {
      return MessageDigest.getInstance("SHA3-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA3-256.", e);
    }
  }

  private void appendTo(
      Ledger ledger, DataInputStream records, Ed25519Key validator, Progress progress) {
    try {
      for (long height = 0; height < blocks; height++) {
        BcsReader in = readRecord(records);
        BlockHeader claimed = BlockHeader.read(in);
        List<ExecutedTransaction> transactions =
            in.list(
                each ->
                    new ExecutedTransaction(Transaction.read(each), TransactionOutput.read(each)));
        if (!ledger
            .append(claimed.id(), claimed.timestampMicros(), transactions, validator)
            .block()
            .header()
            .equals(claimed)) {
          throw new IllegalArgumentException(
              "It is damaged: block " + height + " does not match its roots.");
        }
        progress.reached(height + 1, blocks);
      }
    } catch (IOException | BcsException | StatusException e) {
      throw damaged(e);
    }
  }

  private DataInputStream records() throws IOException {
    InputStream content = Files.newInputStream(file);
    try {
      content.skipNBytes(start);
      return new DataInputStream(new BufferedInputStream(new GZIPInputStream(content, 1 << 16)));
    } catch (IOException e) {
      content.close();
      throw e;
    }
  }

  private static boolean endsWithItsChecksum(InputStream content, long size) throws IOException {
    MessageDigest checksum = newChecksum();
    for (long left = size - Hash.LENGTH; left > 0; left -= 1 << 16) {
      checksum.update(content.readNBytes((int) Math.min(left, 1 << 16)));
    }
    return Arrays.equals(checksum.digest(), content.readAllBytes());
  }

  private static BcsReader readRecord(DataInputStream records) throws IOException {
    int length = records.readInt();
    if (length < 0 || length > MAX_RECORD_BYTES) {
      throw new IOException("a record claims " + length + " bytes");
    }
    return new BcsReader(records.readNBytes(length));
  }

  private static IllegalArgumentException damaged(Exception cause) {
    return new IllegalArgumentException("It is damaged: " + cause, cause);
  }
}
