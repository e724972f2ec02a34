package dev.treadmill.execution.natives.crypto;

import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;

/** What a session keeps for Move, which holds only a position in it. */
abstract class Handles {
  private final List<Object> kept = new ArrayList<>();
  private final long capacity;
  private final long fullAbortCode;
  private long used;

  Handles(long capacity, long fullAbortCode) {
    this.capacity = capacity;
    this.fullAbortCode = fullAbortCode;
  }

  Value add(NativeContext context, Object item, long size) {
    used += size;
    if (used > capacity) {
      throw context.abort(fullAbortCode);
    }
    kept.add(item);
    return Value.u64(kept.size() - 1);
  }

  Object get(Value handle) {
    return kept.get(index(handle));
  }

  void replace(Value handle, Object item) {
    kept.set(index(handle), item);
  }

  private int index(Value handle) {
    if (Long.compareUnsigned(handle.asLong(), kept.size()) >= 0) {
      throw new StatusException(
          StatusCode.UNKNOWN_INVARIANT_VIOLATION_ERROR,
          "A handle of a point or a field element was not made in this session.");
    }
    return (int) handle.asLong();
  }
}
