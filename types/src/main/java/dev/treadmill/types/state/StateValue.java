package dev.treadmill.types.state;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;

/** An item's content, with the deposits in octas that come back when it is deleted. */
public record StateValue(Bytes data, long slotDeposit, long bytesDeposit) {
  private static final Hash.Domain DOMAIN = new Hash.Domain("StateValue");

  /** The most that an encoding has besides the data. */
  static final int MAX_FRAMING_BYTES = 32;

  /** A value for which nobody paid. */
  public static StateValue of(Bytes data) {
    return new StateValue(data, 0, 0);
  }

  public StateValue withData(Bytes newData) {
    return new StateValue(newData, slotDeposit, bytesDeposit);
  }

  public static StateValue read(BcsReader in) {
    Bytes data = in.bytes();
    in.uleb128(); // The version of the metadata.
    StateValue value = new StateValue(data, in.u64(), in.u64());
    in.u64(); // The creation time, which nothing reads.
    return value;
  }

  /** Writes the data and then Aptos's metadata record. */
  public void write(BcsWriter out) {
    out.bytes(data).uleb128(1).u64(slotDeposit).u64(bytesDeposit).u64(0);
  }

  public Hash hash() {
    BcsWriter out = new BcsWriter(data.length() + MAX_FRAMING_BYTES).uleb128(1);
    write(out);
    return DOMAIN.hash(out);
  }
}
