package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.MoveState;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;

/** A chain, for those who only look. Any thread may ask, and none waits for the validator. */
public interface ChainReader {
  ChainId id();

  ChainClock clock();

  Executor executor();

  LedgerView latest();

  /** A gas price that the chain takes. */
  long gasPrice();

  /** The latest state, as its modules show it. */
  MoveState modules();

  /** The view's state with the clock moved on to now, as a busy chain would have it. */
  StateView present(LedgerView view);

  /** The state on which a transaction would run if a block began now. */
  StateView nextBlockState(LedgerView view);
}
