package dev.treadmill.storage;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;

/**
 * A point to come back to. It names a block and copies no state, so it costs the same on any chain.
 *
 * @param pending the mempool
 * @param timeMicros the chain's time, which format 1 did not record
 */
public record Snapshot(
    BlockHeader head,
    ClockSetting clock,
    List<SignedTransaction> pending,
    Optional<Long> timeMicros) {
  static Snapshot read(BcsReader in) {
    BlockHeader head = BlockHeader.read(in);
    long offset = in.u64();
    List<SignedTransaction> pending = in.list(SignedTransaction::read);
    return in.remaining() == 0
        ? new Snapshot(head, ClockSetting.running(offset), pending, Optional.empty())
        : new Snapshot(
            head,
            new ClockSetting(offset, in.optional(BcsReader::u64)),
            pending,
            in.optional(BcsReader::u64));
  }

  void write(BcsWriter out) {
    out.put(head::write)
        .u64(clock.offsetMicros())
        .list(pending, (transaction, to) -> to.fixed(transaction.toBytes().unwrap()));
    out.optional(clock.frozenMicros(), (micros, to) -> to.u64(micros));
    out.optional(timeMicros, (micros, to) -> to.u64(micros));
  }
}
