package dev.treadmill.storage;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;

/**
 * A point to come back to. It names a block and copies no state, so it costs the same on any chain.
 *
 * @param pending the mempool
 */
public record Snapshot(BlockHeader head, long clockOffsetMicros, List<SignedTransaction> pending) {
  static Snapshot read(BcsReader in) {
    return new Snapshot(BlockHeader.read(in), in.u64(), in.list(SignedTransaction::read));
  }

  void write(BcsWriter out) {
    out.put(head::write)
        .u64(clockOffsetMicros)
        .list(pending, (transaction, to) -> to.fixed(transaction.toBytes().unwrap()));
  }
}
