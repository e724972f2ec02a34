package dev.treadmill.types.ledger;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Hash;

/**
 * What the validator signs. Through the accumulator's root it covers all history up to the block.
 *
 * @param id the {@code block_hash} of the APIs, chosen before the block runs because Move sees it
 */
public record BlockHeader(
    long height,
    Hash id,
    long timestampMicros,
    long firstVersion,
    long lastVersion,
    Hash stateRoot,
    Hash accumulatorRoot) {
  private static final Hash.Domain DOMAIN = new Hash.Domain("TreadmillBlockHeader");

  public static BlockHeader read(BcsReader in) {
    return new BlockHeader(
        in.u64(), Hash.read(in), in.u64(), in.u64(), in.u64(), Hash.read(in), Hash.read(in));
  }

  public void write(BcsWriter out) {
    out.u64(height).put(id::write).u64(timestampMicros).u64(firstVersion).u64(lastVersion);
    out.put(stateRoot::write).put(accumulatorRoot::write);
  }

  public byte[] signingMessage() {
    return DOMAIN.signingMessage(BcsWriter.encode(this::write));
  }

  /** The id of the block that follows this one at the given time. */
  public Hash nextId(long nextTimestampMicros) {
    return DOMAIN.hash(new BcsWriter().put(this::write).u64(nextTimestampMicros).toArray());
  }
}
