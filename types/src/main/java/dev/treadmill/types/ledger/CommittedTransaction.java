package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.transaction.Transaction;
import java.util.Optional;

/**
 * A transaction in its place in the ledger.
 *
 * @param accumulatorRoot the root of the ledger that ends with this transaction
 */
public record CommittedTransaction(
    long version,
    long blockHeight,
    long timestampMicros,
    Transaction transaction,
    TransactionOutput output,
    TransactionInfo info,
    Hash accumulatorRoot) {
  /** A run that no ledger has, dressed as if one did. Its roots are zero. */
  public static CommittedTransaction unrecorded(
      long version,
      long blockHeight,
      long timestampMicros,
      Transaction transaction,
      TransactionOutput output) {
    TransactionInfo info =
        new TransactionInfo(
            output.gasUsed(),
            output.status(),
            transaction.hash(),
            Hash.ZERO,
            Hash.ZERO,
            Optional.empty());
    return new CommittedTransaction(
        version, blockHeight, timestampMicros, transaction, output, info, Hash.ZERO);
  }

  public Hash hash() {
    return info.transactionHash();
  }

  public static CommittedTransaction read(BcsReader in) {
    long version = in.u64();
    long blockHeight = in.u64();
    long timestampMicros = in.u64();
    Transaction transaction = Transaction.read(in);
    TransactionOutput output = TransactionOutput.read(in);
    TransactionInfo info =
        new TransactionInfo(
            output.gasUsed(),
            output.status(),
            transaction.hash(),
            Hash.read(in),
            Hash.read(in),
            in.optional(Hash::read));
    return new CommittedTransaction(
        version, blockHeight, timestampMicros, transaction, output, info, Hash.read(in));
  }

  public void write(BcsWriter out) {
    out.u64(version).u64(blockHeight).u64(timestampMicros);
    transaction.write(out);
    output.write(out);
    info.eventRoot().write(out);
    info.stateChangeHash().write(out);
    out.optional(info.stateRoot(), Hash::write);
    accumulatorRoot.write(out);
  }
}
