package dev.treadmill.consensus;

import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.kv.StorageException;
import dev.treadmill.types.Address;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateUnavailableException;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.ChainId;
import dev.treadmill.types.transaction.Transaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the best of the mempool on the latest state, and commits the result as a block. */
final class BlockProducer {
  static final int MAX_TRANSACTIONS = 1000;

  /** A block ends once its transactions, writes and events have reached this size. */
  private static final long MAX_BYTES = 4 << 20;

  private static final Logger LOG = LoggerFactory.getLogger(BlockProducer.class);

  private final Ledger ledger;
  private final HeadState head;
  private final Executor executor;
  private final Mempool mempool;
  private final ChainClock clock;
  private final Predicate<Address> impersonated;
  private final Consumer<CommittedBlock> listener;

  BlockProducer(
      Ledger ledger,
      HeadState head,
      Executor executor,
      Mempool mempool,
      ChainClock clock,
      Predicate<Address> impersonated,
      Consumer<CommittedBlock> listener) {
    this.impersonated = impersonated;
    this.ledger = ledger;
    this.head = head;
    this.executor = executor;
    this.mempool = mempool;
    this.clock = clock;
    this.listener = listener;
  }

  /** The entry that would open the block after the view's last. */
  static BlockMetadata metadataAfter(LedgerView ledger, long timestampMicros) {
    BlockHeader head = ledger.head();
    return new BlockMetadata(
        head.nextId(timestampMicros),
        head.height() + 1,
        Chain.validatorAddress(),
        timestampMicros,
        ledger.hashForm());
  }

  /** Makes one block, unless it would hold no user's transaction and {@code evenIfEmpty} is off. */
  void produce(boolean evenIfEmpty) {
    mempool.dropExpired(clock.earlierSeconds());
    LedgerView latest = ledger.latest();
    BlockMetadata metadata = metadataAfter(latest, clock.nextBlockMicros());
    Overlay state = new Overlay(head);
    List<ExecutedTransaction> executed = new ArrayList<>();
    executed.add(open(state, metadata));

    List<PendingTransaction> included = new ArrayList<>();
    long bytes = 0;
    while (included.size() < MAX_TRANSACTIONS && bytes < MAX_BYTES && mempool.best().isPresent()) {
      PendingTransaction pending = mempool.best().orElseThrow();
      Optional<TransactionOutput> output = executeOrDrop(state, pending, executed.size());
      if (output.isPresent()) {
        state.apply(output.get().writes());
        executed.add(new ExecutedTransaction(pending.transaction(), output.get()));
        bytes += pending.transaction().rawSize() + output.get().approximateSize();
        mempool.include(pending);
        included.add(pending);
      }
    }
    if (included.isEmpty() && !evenIfEmpty) {
      return;
    }

    CommittedBlock block = commit(metadata, executed);
    for (int i = 0; i < included.size(); i++) {
      mempool.settle(included.get(i), block.transactions().get(i + 1));
    }
  }

  /** Makes a block of one edit. */
  CommittedTransaction produceEdit(String purpose, Consumer<DirectWrites> edit) {
    LedgerView latest = ledger.latest();
    BlockMetadata metadata = metadataAfter(latest, clock.nextBlockMicros());
    Overlay state = new Overlay(head);
    ExecutedTransaction opening = open(state, metadata);
    long version = latest.version() + 2;
    DirectWrites writes = executor.direct(state, version);
    edit.accept(writes);
    TransactionOutput output = writes.finish();
    state.apply(output.writes());
    requireViable(state, metadata, FrameworkState.chainId(latest.state()));

    List<ExecutedTransaction> executed =
        List.of(opening, new ExecutedTransaction(new Transaction.Direct(version, purpose), output));
    CommittedBlock block = commit(metadata, executed);
    return block.transactions().get(1);
  }

  /** Makes an edit on the latest state, from any thread, and keeps nothing. */
  void rehearse(Consumer<DirectWrites> edit) {
    LedgerView latest = ledger.latest();
    edit.accept(executor.direct(latest.state(), latest.version() + 2));
  }

  /** Runs the transaction that opens a block, and applies it to the state. */
  ExecutedTransaction open(Overlay state, BlockMetadata metadata) {
    try {
      TransactionOutput output = executor.beginBlock(state, metadata);
      state.apply(output.writes());
      return new ExecutedTransaction(metadata, output);
    } catch (StatusException broken) {
      throw new ChainException(
          ChainException.Reason.STOPPED,
          "No block can open, because the framework's own state was changed ("
              + broken.getMessage()
              + "). Revert or reset the chain.");
    }
  }

  private CommittedBlock commit(BlockMetadata metadata, List<ExecutedTransaction> executed) {
    CommittedBlock block =
        ledger.append(metadata.id(), metadata.timestampMicros(), executed, Chain.VALIDATOR_KEY);
    head.advance(block);
    listener.accept(block);
    return block;
  }

  /** Refuses an edit after which the chain could not go on. */
  private void requireViable(StateView state, BlockMetadata current, ChainId id) {
    if (!FrameworkState.chainId(state).equals(id)) {
      throw new IllegalArgumentException(
          "The chain id cannot be edited. Begin another chain with --chain-id.");
    }
    FrameworkState.requireFeesCanBeBurned(state);
    try {
      executor.beginBlock(
          state,
          new BlockMetadata(
              current.id(),
              current.round() + 1,
              current.proposer(),
              current.timestampMicros() + 1));
    } catch (StatusException broken) {
      throw new IllegalArgumentException(
          "No block could follow this edit: " + broken.getMessage(), broken);
    }
  }

  private Optional<TransactionOutput> executeOrDrop(
      StateView state, PendingTransaction pending, int position) {
    try {
      if (pending.isUnchecked()) {
        pending.transaction().verifySignatures(impersonated);
      }
      return Optional.of(executor.execute(state, pending.transaction(), position, impersonated));
    } catch (StatusException | StateUnavailableException refusal) {
      mempool.drop(pending, refusal);
    } catch (StorageException failure) {
      throw failure;
    } catch (RuntimeException | StackOverflowError fault) {
      // Execution changes nothing by itself, so its faults cost one transaction and not the chain.
      LOG.error("Dropped {} after a fault in the node.", pending.transaction(), fault);
      mempool.drop(
          pending,
          new StatusException(
              StatusCode.UNKNOWN_INVARIANT_VIOLATION_ERROR,
              "The node failed while running it: " + fault));
    }
    return Optional.empty();
  }
}
