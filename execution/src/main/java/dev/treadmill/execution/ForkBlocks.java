package dev.treadmill.execution;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.Transaction;
import java.util.Optional;

/**
 * Opens the blocks of a fork. A network's own prologue wants one of its validators as the proposer,
 * and walks through their statistics, so this writes what contracts can see of a block and no more.
 */
final class ForkBlocks {
  static final StateKey BLOCKS =
      new StateKey.Resource(Address.ONE, StructTag.framework("block", "BlockResource"));

  private static final StateKey RANDOMNESS =
      new StateKey.Resource(Address.ONE, StructTag.framework("randomness", "PerBlockRandomness"));
  private static final StructTag OPENED = StructTag.framework("block", "NewBlockEvent");

  private ForkBlocks() {}

  static void open(Draft draft, Transaction.BlockMetadata block, Hash seed) {
    long epoch = Transaction.BlockMetadata.EPOCH;
    BcsReader in =
        new BcsReader(draft.state().data(BLOCKS).orElseThrow(ForkBlocks::missing).unwrap());
    in.u64(); // The last height.
    long epochInterval = in.u64();
    long height = in.u64();
    byte[] rest = in.fixed(in.remaining());
    draft
        .state()
        .putData(
            BLOCKS,
            Bytes.wrap(
                new BcsWriter()
                    .u64(height)
                    .u64(epochInterval)
                    .u64(height + 1)
                    .fixed(rest)
                    .toArray()));
    FrameworkState.setTime(draft.state(), block.timestampMicros());
    draft
        .state()
        .putData(
            RANDOMNESS,
            Bytes.wrap(
                new BcsWriter()
                    .u64(epoch)
                    .u64(block.round())
                    .bool(true)
                    .bytes(seed.toArray())
                    .toArray()));

    BcsWriter event =
        new BcsWriter().put(block.id()::write).u64(epoch).u64(block.round()).u64(height);
    event.uleb128(0).put(block.proposer()::write).uleb128(0).u64(block.timestampMicros());
    draft
        .events()
        .add(
            new Event(
                OPENED,
                Bytes.wrap(event.toArray()),
                Optional.of(new Event.Position(Event.Key.read(new BcsReader(rest)), height))));
  }

  /** The count of the events that have opened a block. */
  static long nextHeight(StateView state) {
    return new BcsReader(state.data(BLOCKS).orElseThrow(ForkBlocks::missing).unwrap())
        .skip(2 * Long.BYTES)
        .u64();
  }

  private static StatusException missing() {
    return new StatusException(StatusCode.MISSING_DATA, "There is no " + BLOCKS + ".");
  }
}
