package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;
import dev.treadmill.types.HashForm;
import java.util.Optional;

/**
 * The digest of a transaction and its effects, whose hash is a leaf of the ledger's accumulator.
 *
 * @param stateRoot present on the last transaction of a block
 */
public record TransactionInfo(
    long gasUsed,
    ExecutionStatus status,
    Hash transactionHash,
    Hash eventRoot,
    Hash stateChangeHash,
    Optional<Hash> stateRoot) {
  private static final Hash.Domain DOMAIN = new Hash.Domain("TransactionInfo");

  public static TransactionInfo of(ExecutedTransaction executed, Optional<Hash> stateRoot) {
    TransactionOutput output = executed.output();
    Accumulator events = Accumulator.empty(Accumulator.EVENTS);
    for (Event event : output.events()) {
      events = events.append(event.hash());
    }
    return new TransactionInfo(
        output.gasUsed(),
        output.status(),
        executed.transaction().hash(),
        events.root(),
        output.writes().hash(),
        stateRoot);
  }

  /** Writes Aptos's encoding. */
  public void write(BcsWriter out) {
    write(HashForm.BARE, out);
  }

  public Hash hash(HashForm form) {
    return DOMAIN.hash(BcsWriter.encode(out -> write(form, out)));
  }

  private void write(HashForm form, BcsWriter out) {
    out.uleb128(0).u64(gasUsed).put(status::writeCanonical);
    form.write(transactionHash, out);
    form.write(eventRoot, out);
    form.write(stateChangeHash, out);
    out.optional(stateRoot, form::write).bool(false);
  }
}
