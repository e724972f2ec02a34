package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StorageException;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the best of the mempool on the latest state, and commits the result as a block. */
final class BlockProducer {
  static final int MAX_TRANSACTIONS = 1000;

  private static final Logger LOG = LoggerFactory.getLogger(BlockProducer.class);

  private final Ledger ledger;
  private final Executor executor;
  private final Mempool mempool;
  private final ChainClock clock;
  private final Consumer<CommittedBlock> listener;

  BlockProducer(
      Ledger ledger,
      Executor executor,
      Mempool mempool,
      ChainClock clock,
      Consumer<CommittedBlock> listener) {
    this.ledger = ledger;
    this.executor = executor;
    this.mempool = mempool;
    this.clock = clock;
    this.listener = listener;
  }

  /** The entry that would open the block after {@code head}. */
  static BlockMetadata metadataAfter(BlockHeader head, long timestampMicros) {
    return new BlockMetadata(
        head.nextId(timestampMicros), head.height() + 1, Chain.validatorAddress(), timestampMicros);
  }

  /** Makes one block, unless it would hold no user's transaction and {@code evenIfEmpty} is off. */
  void produce(boolean evenIfEmpty) {
    mempool.dropExpired(clock.wallSeconds());
    LedgerView latest = ledger.latest();
    BlockMetadata metadata = metadataAfter(latest.head(), clock.nextBlockMicros());
    Overlay state = new Overlay(latest.state());
    List<ExecutedTransaction> executed = new ArrayList<>();
    executed.add(new ExecutedTransaction(metadata, executor.beginBlock(state, metadata)));
    state.apply(executed.get(0).output().writes());

    List<PendingTransaction> included = new ArrayList<>();
    while (included.size() < MAX_TRANSACTIONS && mempool.best().isPresent()) {
      PendingTransaction pending = mempool.best().orElseThrow();
      Optional<TransactionOutput> output = executeOrDrop(state, pending, executed.size());
      if (output.isPresent()) {
        state.apply(output.get().writes());
        executed.add(new ExecutedTransaction(pending.transaction(), output.get()));
        mempool.include(pending);
        included.add(pending);
      }
    }
    if (included.isEmpty() && !evenIfEmpty) {
      return;
    }

    CommittedBlock block =
        ledger.append(metadata.id(), metadata.timestampMicros(), executed, Chain.VALIDATOR_KEY);
    listener.accept(block);
    for (int i = 0; i < included.size(); i++) {
      mempool.settle(included.get(i), block.transactions().get(i + 1));
    }
  }

  private Optional<TransactionOutput> executeOrDrop(
      StateView state, PendingTransaction pending, int position) {
    try {
      return Optional.of(executor.execute(state, pending.transaction(), position, nobody -> false));
    } catch (StatusException refusal) {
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
