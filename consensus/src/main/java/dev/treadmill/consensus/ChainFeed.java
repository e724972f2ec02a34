package dev.treadmill.consensus;

import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.types.ledger.BlockHeader;
import java.util.function.Consumer;

/** A chain, for those who follow it. Listeners run on the validator's thread, before any reply. */
public interface ChainFeed extends ChainReader {
  /** Tells {@code listener} of each new block. */
  void onCommit(Consumer<CommittedBlock> listener);

  /** Tells {@code listener} of the block that a revert, a reset or a load has kept as the last. */
  void onRevert(Consumer<BlockHeader> listener);
}
