package dev.treadmill.storage;

import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.StateProof;
import dev.treadmill.types.state.StateKey;
import org.jspecify.annotations.Nullable;

/** Proves items under the state roots of an era's blocks, for any thread. */
final class StateProofs {
  /** A tree rests on a checkpoint, which may go when the horizon moves. */
  private record Made(BlockHeader block, Horizon horizon, StateTree tree) {}

  private final Era era;

  /** Proofs tend to be asked of one block, whose tree can take some milliseconds to make. */
  private volatile @Nullable Made last;

  StateProofs(Era era) {
    this.era = era;
  }

  StateProof prove(BlockHeader block, StateKey key) {
    while (true) {
      Horizon horizon = era.horizon();
      if (block.height() < horizon.height()) {
        throw new PrunedException(block.lastVersion());
      }
      try {
        return treeAfter(block, horizon).prove(key);
      } catch (StorageException lacking) {
        if (era.horizon().equals(horizon)) {
          throw lacking;
        }
      }
    }
  }

  private StateTree treeAfter(BlockHeader block, Horizon horizon) {
    Made made = last;
    if (made == null || !made.block().equals(block) || !made.horizon().equals(horizon)) {
      made = new Made(block, horizon, StateTree.after(era, horizon, block));
      last = made;
    }
    return made.tree();
  }
}
