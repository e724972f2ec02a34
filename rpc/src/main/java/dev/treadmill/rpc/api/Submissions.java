package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.consensus.Intake;
import dev.treadmill.consensus.PendingTransaction;
import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.MoveState;
import dev.treadmill.rpc.json.TransactionJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hash;
import dev.treadmill.types.auth.AccountAuthenticator;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sending transactions, following them, and trying them out. */
public final class Submissions {
  /** A transaction that the node knows: committed, or else still pending. */
  public record Known(Optional<CommittedTransaction> committed, Transaction transaction) {
    public static Known of(CommittedTransaction committed) {
      return new Known(Optional.of(committed), committed.transaction());
    }

    public JsonNode toJson(TransactionJson json) {
      return committed
          .map(json::committed)
          .orElseGet(() -> json.pending((SignedTransaction) transaction));
    }
  }

  /**
   * A transaction as it would be committed.
   *
   * @param types the modules afterwards, among them those that it would publish
   */
  public record Simulation(CommittedTransaction transaction, MoveState types) {
    public JsonNode toJson() {
      return new TransactionJson(types).committed(transaction);
    }
  }

  private final ChainReader chain;
  private final Intake intake;
  private final ExecutorService workers;

  Submissions(ChainReader chain, Intake intake, ExecutorService workers) {
    this.chain = chain;
    this.intake = intake;
    this.workers = workers;
  }

  public CompletableFuture<PendingTransaction> submit(SignedTransaction transaction) {
    return submit(transaction, workers);
  }

  /** The answer arrives on {@code replier}. */
  public CompletableFuture<PendingTransaction> submit(
      SignedTransaction transaction, java.util.concurrent.Executor replier) {
    return intake.submit(transaction).thenApplyAsync(pending -> pending, replier);
  }

  public CompletableFuture<CommittedTransaction> submitAndWait(SignedTransaction transaction) {
    return submitAndWait(transaction, workers);
  }

  /** The answer arrives on {@code replier}, or on a worker if it was long in coming. */
  public CompletableFuture<CommittedTransaction> submitAndWait(
      SignedTransaction transaction, java.util.concurrent.Executor replier) {
    return submit(transaction, replier)
        .thenCompose(
            pending -> {
              CommittedTransaction committed = pending.committed().getNow(null);
              return committed != null
                  ? CompletableFuture.completedFuture(committed)
                  : awaitCommit(pending);
            });
  }

  /**
   * Whether it is a call with one signature, which takes less to check than to hand to a worker.
   */
  public static boolean isRoutine(SignedTransaction transaction) {
    return transaction.raw().payload().executable().orElse(null) instanceof EntryFunction
        && transaction.signers().size() == 1
        && transaction.authenticator().sender().signatureCount() <= 1;
  }

  public Known find(Hash hash) {
    // The mempool lets go of a transaction only after the ledger has it, so look there first.
    Optional<PendingTransaction> pending = intake.pending(hash);
    Optional<CommittedTransaction> committed = chain.latest().transaction(hash);
    return new Known(
        committed,
        committed
            .map(CommittedTransaction::transaction)
            .or(() -> pending.map(PendingTransaction::transaction))
            .orElseThrow(
                () ->
                    ApiException.notFound(
                        ErrorCode.TRANSACTION_NOT_FOUND,
                        "Transaction",
                        "Transaction hash(" + hash + ")")));
  }

  /** As {@link #find}, after waiting a moment for one that is pending. */
  public CompletableFuture<Known> poll(Hash hash) {
    return intake
        .pending(hash)
        .map(
            pending ->
                pending
                    .committed()
                    .orTimeout(Limits.LONG_POLL.toMillis(), TimeUnit.MILLISECONDS)
                    .handleAsync((committed, failure) -> find(hash), workers))
        .orElseGet(() -> CompletableFuture.completedFuture(find(hash)));
  }

  /** In the order of arrival. */
  public List<SignedTransaction> pending(Optional<Long> limit) {
    int size = Limits.page(limit, Limits.BATCH_LENGTH, Limits.ACCOUNT_PAGE);
    return intake.pending().stream().limit(size).map(PendingTransaction::transaction).toList();
  }

  /** What a fullnode would refuse is reported as the simulation's status, and not as an error. */
  public Simulation simulate(
      SignedTransaction given, boolean estimateMaxGas, boolean estimatePrice) {
    if (isReallySigned(given)) {
      throw ApiException.invalid(
          "Simulated transactions must not have a valid signature, or whoever sees one could submit it. Send zeros in its place.");
    }
    LedgerView ledger = chain.latest();
    StateView state = chain.nextBlockState(ledger);
    long price = estimatePrice ? chain.gasPrice() : given.raw().gasUnitPrice();
    long maxGas =
        estimateMaxGas ? affordableGas(state, given.gasPayer(), price) : given.raw().maxGasAmount();
    SignedTransaction transaction =
        new SignedTransaction(given.raw().withGas(maxGas, price), given.authenticator());
    return asSimulation(ledger, state, transaction, intake.simulate(state, transaction));
  }

  /** Dresses the output of a run on {@code before} as a committed transaction. */
  public Simulation asSimulation(
      LedgerView ledger,
      StateView before,
      SignedTransaction transaction,
      TransactionOutput output) {
    Overlay state = new Overlay(before);
    state.apply(output.writes());
    return new Simulation(
        CommittedTransaction.unrecorded(
            ledger.version(),
            ledger.head().height(),
            chain.clock().nowMicros(),
            transaction,
            output),
        chain.executor().inspectUncommitted(state));
  }

  CompletableFuture<CommittedTransaction> awaitCommit(PendingTransaction pending) {
    return pending
        .committed()
        .orTimeout(Limits.COMMIT_WAIT.toMillis(), TimeUnit.MILLISECONDS)
        .handleAsync(
            (committed, failure) -> {
              if (failure instanceof TimeoutException) {
                throw new ApiException(
                    ErrorCode.UNAVAILABLE,
                    "Transaction %s is still pending after %d seconds. It waits for a block, or for an earlier sequence number."
                        .formatted(pending.transaction().hash(), Limits.COMMIT_WAIT.toSeconds()));
              }
              if (failure != null) {
                throw ApiException.from(failure);
              }
              return committed;
            },
            workers);
  }

  /** An abstracted signature is judged by Move, so its validity cannot be told from here. */
  private static boolean isReallySigned(SignedTransaction transaction) {
    try {
      transaction.verifySignatures(nobody -> false);
      return !(transaction.authenticator().sender() instanceof AccountAuthenticator.Abstraction);
    } catch (StatusException invalid) {
      return false;
    }
  }

  private static long affordableGas(StateView state, Address payer, long price) {
    if (payer.equals(Address.ZERO)) {
      return Executor.MAX_GAS_AMOUNT; // The fee payer is left open.
    }
    long units =
        Long.divideUnsigned(FrameworkState.feeBalance(state, payer), price == 0 ? 1 : price);
    return Long.compareUnsigned(units, Executor.MAX_GAS_AMOUNT) > 0
        ? Executor.MAX_GAS_AMOUNT
        : Math.max(units, Executor.MIN_GAS_AMOUNT);
  }
}
