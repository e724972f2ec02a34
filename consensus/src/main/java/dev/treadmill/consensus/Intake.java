package dev.treadmill.consensus;

import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.crypto.Ed25519Key;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A chain's way in for transactions, and what waits there. */
public interface Intake {
  /**
   * Checks the signatures on the caller's thread and offers the transaction to the mempool. With
   * instant mining, one that can run is committed by the time of the answer. A refusal is a {@link
   * dev.treadmill.types.move.StatusException} or a {@link ChainException}.
   */
  CompletableFuture<PendingTransaction> submit(SignedTransaction transaction);

  /**
   * Submits a call for an account whose key the node holds. The sequence number is chosen on the
   * validator's thread, so that any number of callers can share the account.
   */
  CompletableFuture<PendingTransaction> submitAs(
      Address sender, Ed25519Key key, EntryFunction call);

  /** Runs a transaction without real signatures, and keeps nothing. A refusal is its status. */
  TransactionOutput simulate(StateView state, SignedTransaction transaction);

  Optional<PendingTransaction> pending(Hash hash);

  List<PendingTransaction> pending();

  MiningMode mining();

  /** Why the chain makes no more blocks, if that is so. */
  Optional<String> stopped();
}
