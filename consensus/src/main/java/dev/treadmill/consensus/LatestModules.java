package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.MoveState;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import org.jspecify.annotations.Nullable;

/** The latest state with its loaded code, which the validator finds so that readers need not. */
final class LatestModules {
  private record Known(LedgerView ledger, MoveState state) {}

  private final Ledger ledger;
  private final Executor executor;
  private volatile @Nullable Known known;

  LatestModules(Ledger ledger, Executor executor) {
    this.ledger = ledger;
    this.executor = executor;
  }

  MoveState get() {
    LedgerView latest = ledger.latest();
    Known last = known;
    if (last == null || !last.ledger().equals(latest)) {
      last = new Known(latest, executor.inspect(latest.state()));
      known = last;
    }
    return last.state();
  }

  /** Only for the validator's thread, after a commit. */
  void advance(HeadState head) {
    LedgerView latest = ledger.latest();
    known = new Known(latest, executor.inspect(head).over(latest.state()));
  }
}
