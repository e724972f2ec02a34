package dev.treadmill.execution.natives.library;

import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.types.Address;

/** Where a session keeps the values of {@code 0x1::aggregator}: as the entries of a table. */
public interface AggregatorStore {
  /** The entry that holds a {@code u128} under {@code key} in the table {@code handle}. */
  GlobalSlot aggregator(Address handle, Address key);

  /** A key that no aggregator of the chain has had. */
  Address newAggregatorKey();
}
