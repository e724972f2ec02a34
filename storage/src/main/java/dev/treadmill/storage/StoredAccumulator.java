package dev.treadmill.storage;

import dev.treadmill.storage.kv.Reads;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Accumulator;
import dev.treadmill.types.ledger.AccumulatorProof;
import java.util.ArrayList;
import java.util.List;

/** Reads the transaction accumulator as it was when the ledger had {@code size} transactions. */
record StoredAccumulator(Reads database, long size) {
  Accumulator load() {
    List<Hash> peaks = new ArrayList<>();
    for (int level = Long.SIZE - 1; level >= 0; level--) {
      if ((size >>> level & 1) == 1) {
        peaks.add(subtree(level, (size >>> level) - 1));
      }
    }
    return new Accumulator(Accumulator.TRANSACTIONS, size, peaks);
  }

  AccumulatorProof prove(long version) {
    List<Hash> siblings = new ArrayList<>();
    for (int level = 0; 1L << level < size; level++) {
      siblings.add(subtree(level, (version >>> level) ^ 1));
    }
    return new AccumulatorProof(siblings);
  }

  /** The root of the {@code index}th subtree of 2^{@code level} leaves. */
  private Hash subtree(int level, long index) {
    long end = (index + 1) << level;
    if (end <= size) {
      return database.get(LedgerSchema.ACCUMULATOR, end - 1).orElseThrow().get(level);
    }
    if (index << level >= size) {
      return Accumulator.PLACEHOLDER;
    }
    return Accumulator.TRANSACTIONS.hash(
        subtree(level - 1, 2 * index), subtree(level - 1, 2 * index + 1));
  }
}
