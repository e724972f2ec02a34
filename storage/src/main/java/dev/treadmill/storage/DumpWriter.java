package dev.treadmill.storage;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.HashForm;
import dev.treadmill.types.ledger.BlockHeader;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/** Makes a {@link Dump} of a view piece by piece, in memory that does not grow with the chain. */
public final class DumpWriter {
  private static final int PIECE_BYTES = 1 << 20;

  private final LedgerView ledger;
  private final ByteArrayOutputStream piece = new ByteArrayOutputStream();
  private final MessageDigest checksum = Dump.newChecksum();
  private final DataOutputStream records;
  private long height;

  /** {@code genesis} is what a data folder records of it. */
  public DumpWriter(LedgerView ledger, Map<String, String> genesis, ClockSetting clock) {
    if (ledger.shape().isFork()) {
      throw new IllegalArgumentException(
          "A fork cannot be dumped, since most of its state is the network's. Stop the node and copy its data folder.");
    }
    if (ledger.isPruned()) {
      throw new IllegalArgumentException(
          "A dump holds all of history, and this chain has been pruned.");
    }
    this.ledger = ledger;
    piece.writeBytes(
        (Dump.MAGIC + (ledger.hashForm() == HashForm.BARE ? DataFolder.FORMAT : 1) + "\n")
            .getBytes(StandardCharsets.US_ASCII));
    try {
      records = new DataOutputStream(new GZIPOutputStream(piece, 1 << 16));
      BcsWriter settings = new BcsWriter().u64(blocks()).u64(clock.offsetMicros());
      settings.list(
          new TreeMap<>(genesis).entrySet(),
          (entry, out) -> out.string(entry.getKey()).string(entry.getValue()));
      write(settings.optional(clock.frozenMicros(), (micros, out) -> out.u64(micros)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long blocks() {
    return ledger.head().height() + 1;
  }

  public synchronized long blocksDone() {
    return height;
  }

  public synchronized boolean isDone() {
    return height == blocks();
  }

  /**
   * About a mebibyte more of the file.
   *
   * @throws IllegalArgumentException if the view's chain has been reverted or pruned meanwhile
   */
  public synchronized byte[] next() {
    try {
      for (; !isDone() && piece.size() < PIECE_BYTES; height++) {
        BlockHeader header = ledger.block(height).orElseThrow(StaleViewException::new).header();
        write(
            new BcsWriter()
                .put(header::write)
                .list(
                    ledger.transactionsOf(header),
                    (each, out) -> out.put(each.transaction()::write).put(each.output()::write)));
      }
      if (ledger.isPruned()) {
        throw new StaleViewException();
      }
      if (isDone()) {
        records.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (StaleViewException e) {
      throw new IllegalArgumentException(
          "The chain was reverted or pruned while it was dumped. Begin again.", e);
    }
    checksum.update(piece.toByteArray());
    piece.writeBytes(isDone() ? checksum.digest() : new byte[0]);
    byte[] bytes = piece.toByteArray();
    piece.reset();
    return bytes;
  }

  private void write(BcsWriter record) throws IOException {
    records.writeInt(record.size());
    records.write(record.buffer(), 0, record.size());
  }
}
