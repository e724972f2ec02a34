package dev.treadmill.types.state;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;

/**
 * The ending that marks the handles of tables made on a fork, about which no network need be asked.
 */
public record LocalTables(Bytes ending) {
  public static final int LENGTH = 8;

  /** Holds the ending. Only a fork has it. */
  public static final StateKey KEY = new StateKey.Internal(Bytes.utf8("local tables"));

  public Address mark(Address handle) {
    byte[] bytes = handle.toArray();
    System.arraycopy(ending.unwrap(), 0, bytes, Address.LENGTH - LENGTH, LENGTH);
    return Address.fromBytes(bytes);
  }

  public boolean has(Address handle) {
    return mark(handle).equals(handle);
  }
}
