package dev.treadmill.rpc.api;

import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The bytes that a server holds for its clients: messages on their way in and replies on their way
 * out. Large messages are turned away first, so that small ones still get through.
 */
public final class MemoryBudget {
  private static final int TINY_BYTES = 16 << 10;
  private static final int SMALL_BYTES = 256 << 10;

  private final AtomicLong held = new AtomicLong();

  public static ApiException exhausted() {
    return new ApiException(
        ErrorCode.UNAVAILABLE,
        "The node holds its limit of "
            + (Limits.BUFFERED_BYTES >> 20)
            + " MiB of large requests and replies. Retry shortly.");
  }

  /** Whether a message of this size may be taken on, or go on growing. */
  public boolean admits(long messageBytes) {
    return messageBytes <= TINY_BYTES
        || held.get() < (messageBytes > SMALL_BYTES ? 1L : 2L) * Limits.BUFFERED_BYTES;
  }

  public void hold(long bytes) {
    held.addAndGet(bytes);
  }

  public void release(long bytes) {
    held.addAndGet(-bytes);
  }
}
