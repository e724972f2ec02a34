package dev.treadmill.consensus;

import dev.treadmill.execution.Executor;
import dev.treadmill.storage.ClockSetting;
import dev.treadmill.storage.CommittedBlock;
import dev.treadmill.storage.Horizon;
import dev.treadmill.storage.Ledger;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.ExecutedTransaction;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.state.Write;
import dev.treadmill.types.transaction.SignedTransaction;
import dev.treadmill.types.transaction.Transaction.BlockMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks a stored chain by running all of it again into an empty ledger. */
public final class Replay {
  /**
   * What was checked.
   *
   * @param unsigned the user transactions that lack a valid signature, as impersonated ones do
   */
  public record Summary(long blocks, long transactions, long unsigned) {}

  /** The stored chain is not what its transactions give. */
  public static final class Mismatch extends RuntimeException {
    private Mismatch(String message) {
      super(message);
    }
  }

  private final LedgerView stored;
  private final Ledger scratch;
  private final Executor executor = new Executor(line -> {});
  private long unsigned;

  private Replay(LedgerView stored, Ledger scratch) {
    this.stored = stored;
    this.scratch = scratch;
  }

  /**
   * Compares every output, root and block signature. Genesis and edits are taken as they were
   * stored.
   *
   * @param progress told of each block that has passed
   * @throws Mismatch at the first difference
   */
  public static Summary run(LedgerView stored, Ledger scratch, Consumer<BlockHeader> progress) {
    if (stored.isPruned()) {
      throw new Mismatch(
          "The blocks before "
              + stored.horizon().height()
              + " are pruned, so the chain cannot be replayed.");
    }
    Replay replay = new Replay(stored, scratch);
    scratch.replace(ClockSetting.WALL, stored.shape(), () -> replay.checkAll(progress));
    Horizon origin = stored.shape().origin();
    return new Summary(
        stored.head().height() + 1 - origin.height(),
        stored.version() + 1 - origin.version(),
        replay.unsigned);
  }

  private void checkAll(Consumer<BlockHeader> progress) {
    for (long height = stored.shape().origin().height();
        height <= stored.head().height();
        height++) {
      try {
        progress.accept(check(height));
      } catch (StatusException | BcsException e) {
        throw new Mismatch("Block " + height + " cannot be replayed: " + e.getMessage());
      }
    }
  }

  private BlockHeader check(long height) {
    Block block =
        stored.block(height).orElseThrow(() -> new Mismatch("Block " + height + " is missing."));
    BlockHeader header = block.header();
    require(
        block.isSignedBy(Chain.validatorPublicKey()),
        "Block " + height + " does not have the validator's signature.");
    Overlay state =
        new Overlay(scratch.isEmpty() ? key -> Optional.empty() : scratch.latest().state());
    List<CommittedTransaction> transactions = stored.transactionsOf(header);
    require(!transactions.isEmpty(), "The transactions of block " + height + " are missing.");
    List<ExecutedTransaction> executed = new ArrayList<>();
    for (CommittedTransaction transaction : transactions) {
      TransactionOutput output = execute(state, transaction, executed.size());
      state.apply(output.writes());
      executed.add(new ExecutedTransaction(transaction.transaction(), output));
      checkStored(transaction, output);
    }
    CommittedBlock replayed =
        scratch.append(header.id(), header.timestampMicros(), executed, Chain.VALIDATOR_KEY);
    require(
        replayed.block().header().equals(header),
        "Block " + height + " does not have the roots that its transactions give.");
    for (int i = 0; i < transactions.size(); i++) {
      CommittedTransaction each = transactions.get(i);
      require(
          each.accumulatorRoot().equals(replayed.transactions().get(i).accumulatorRoot()),
          "Version " + each.version() + " has the wrong accumulator root.");
    }
    return header;
  }

  private TransactionOutput execute(StateView state, CommittedTransaction committed, int position) {
    if (committed.transaction() instanceof BlockMetadata metadata) {
      return executor.beginBlock(state, metadata);
    }
    if (!(committed.transaction() instanceof SignedTransaction signed)) {
      return committed.output();
    }
    try {
      signed.verifySignatures(nobody -> false);
    } catch (StatusException invalid) {
      unsigned++;
    }
    return executor.replay(state, signed, position, false, null);
  }

  /** Statuses are compared through the roots, which leave out their wording. */
  private void checkStored(CommittedTransaction transaction, TransactionOutput output) {
    TransactionOutput claimed = transaction.output();
    require(
        output.writes().equals(claimed.writes())
            && output.events().equals(claimed.events())
            && output.gasUsed() == claimed.gasUsed(),
        "Version " + transaction.version() + " gives another output when it runs again.");
    StateView after = stored.stateAt(transaction.version()).orElseThrow();
    for (Write write : output.writes().writes()) {
      if (!after.get(write.key()).equals(write.value())) {
        throw new Mismatch(
            "The stored "
                + write.key()
                + " is not what version "
                + transaction.version()
                + " wrote.");
      }
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new Mismatch(otherwise);
    }
  }
}
