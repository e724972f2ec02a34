package dev.treadmill.consensus;

import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.concurrent.CompletableFuture;

/** A transaction that the mempool has taken. */
public final class PendingTransaction {
  private final SignedTransaction transaction;
  private final long arrival;
  private final CompletableFuture<CommittedTransaction> outcome = new CompletableFuture<>();

  private boolean unchecked;

  PendingTransaction(SignedTransaction transaction, long arrival) {
    this.transaction = transaction;
    this.arrival = arrival;
  }

  public SignedTransaction transaction() {
    return transaction;
  }

  /**
   * Completes once the transaction is durable. If it leaves the mempool in any other way, this
   * fails with a {@link StatusException} or a {@link ChainException}. Callbacks run on the
   * validator's thread, and must hand real work to another.
   */
  public CompletableFuture<CommittedTransaction> committed() {
    return outcome.copy();
  }

  CompletableFuture<CommittedTransaction> outcome() {
    return outcome;
  }

  /** Has its signatures checked when it runs, as an impersonation may have ended by then. */
  void recheckSignatures() {
    unchecked = true;
  }

  boolean isUnchecked() {
    return unchecked;
  }

  RawTransaction raw() {
    return transaction.raw();
  }

  long arrival() {
    return arrival;
  }
}
