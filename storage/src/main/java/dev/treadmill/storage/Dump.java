package dev.treadmill.storage;

import dev.treadmill.storage.kv.Database;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.Transaction;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A whole chain in one file: a line that names the format, then gzip of length-prefixed BCS
 * records, then the SHA3-256 of all before it. The first record has the settings and each other a
 * block.
 */
public final class Dump {
  /** The largest dump, which bounds the memory that making or loading one takes. */
  public static final int MAX_BYTES = 32 << 20;

  private static final int FORMAT = 1;
  private static final String MAGIC = "treadmill-dump ";
  private static final int MAX_RECORD_BYTES = 256 << 20;

  private final byte[] file;
  private final int start;
  private final Map<String, String> genesis = new TreeMap<>();
  private long clockOffsetMicros;
  private long blocks;

  private Dump(byte[] file, int start) {
    this.file = file;
    this.start = start;
  }

  /**
   * Dumps the view. {@code genesis} is what a data folder records of it.
   *
   * @throws IllegalArgumentException if the chain is too large
   */
  public static byte[] write(
      LedgerView ledger, Map<String, String> genesis, long clockOffsetMicros) {
    if (ledger.horizon().height() > 0) {
      throw new IllegalArgumentException(
          "A dump holds all of history, and this chain has been pruned.");
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes((MAGIC + FORMAT + "\n").getBytes(StandardCharsets.US_ASCII));
    try (DataOutputStream records = new DataOutputStream(new GZIPOutputStream(file, 1 << 16))) {
      BcsWriter settings = new BcsWriter().u64(ledger.head().height() + 1).u64(clockOffsetMicros);
      writeRecord(
          records,
          settings.list(
              new TreeMap<>(genesis).entrySet(),
              (entry, out) -> out.string(entry.getKey()).string(entry.getValue())));
      for (long height = 0; height <= ledger.head().height(); height++) {
        BlockHeader header = ledger.block(height).orElseThrow().header();
        writeRecord(
            records,
            new BcsWriter()
                .put(header::write)
                .list(
                    ledger.transactionsOf(header),
                    (each, out) -> out.put(each.transaction()::write).put(each.output()::write)));
        if (file.size() > MAX_BYTES - (1 << 20)) {
          throw new IllegalArgumentException(
              "A dump may have "
                  + (MAX_BYTES >> 20)
                  + " MiB, and this chain needs more. Stop the node and copy its data folder instead.");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file.writeBytes(Hash.sha3(file.toByteArray()).toArray());
    return file.toByteArray();
  }

  /**
   * Checks a file whole: its checksum, and that its transactions give the roots in its blocks.
   *
   * @throws IllegalArgumentException with the cause, if it cannot be loaded
   */
  public static Dump read(byte[] file, Ed25519Key validator) {
    Matcher header =
        Pattern.compile(MAGIC + "([0-9]{1,9})\n")
            .matcher(new String(file, 0, Math.min(file.length, 32), StandardCharsets.ISO_8859_1));
    if (!header.lookingAt()) {
      throw new IllegalArgumentException("It is not a Treadmill dump.");
    }
    if (Integer.parseInt(header.group(1)) > FORMAT) {
      throw new IllegalArgumentException(
          "It has format "
              + header.group(1)
              + ", which is newer than this Treadmill's. Upgrade Treadmill.");
    }
    int end = file.length - Hash.LENGTH;
    if (end < header.end()
        || !Hash.sha3(Arrays.copyOf(file, end))
            .equals(Hash.fromBytes(Arrays.copyOfRange(file, end, file.length)))) {
      throw new IllegalArgumentException(
          "It is damaged or cut short: its checksum does not match.");
    }
    Dump dump = new Dump(file, header.end());
    try (Ledger trial = new Ledger(Database.inMemory())) {
      dump.appendTo(trial, validator);
    }
    return dump;
  }

  public Map<String, String> genesis() {
    return Collections.unmodifiableMap(genesis);
  }

  /** Replaces whatever the ledger holds. */
  public void loadInto(Ledger ledger, Ed25519Key validator) {
    ledger.replace(clockOffsetMicros, () -> appendTo(ledger, validator));
  }

  private void appendTo(Ledger ledger, Ed25519Key validator) {
    try (DataInputStream records =
        new DataInputStream(
            new BufferedInputStream(
                new GZIPInputStream(
                    new ByteArrayInputStream(file, start, file.length - Hash.LENGTH - start))))) {
      readSettings(readRecord(records));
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
      }
    } catch (IOException | BcsException | StatusException e) {
      throw new IllegalArgumentException("It is damaged: " + e, e);
    }
  }

  private void readSettings(BcsReader in) {
    blocks = in.u64();
    clockOffsetMicros = in.u64();
    for (int left = in.length(); left > 0; left--) {
      genesis.put(in.string(), in.string());
    }
    if (blocks < 1) {
      throw in.error("there is no genesis");
    }
  }

  private static void writeRecord(DataOutputStream records, BcsWriter record) throws IOException {
    records.writeInt(record.size());
    records.write(record.toArray());
  }

  private static BcsReader readRecord(DataInputStream records) throws IOException {
    int length = records.readInt();
    if (length < 0 || length > MAX_RECORD_BYTES) {
      throw new IOException("a record claims " + length + " bytes");
    }
    return new BcsReader(records.readNBytes(length));
  }
}
