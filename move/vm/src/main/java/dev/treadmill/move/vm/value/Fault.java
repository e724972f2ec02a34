package dev.treadmill.move.vm.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import org.jspecify.annotations.Nullable;

/** A failure with a sub-status, on its way to the interpreter, which knows where it happened. */
public final class Fault extends StatusException {
  /** AIP-138's limit. The rest of a longer message is dropped. */
  private static final int MAX_MESSAGE_BYTES = 1024;

  public final long subStatus;
  public final @Nullable String abortMessage;

  public Fault(StatusCode status, long subStatus, String detail) {
    this(status, subStatus, detail, null);
  }

  private Fault(StatusCode status, long subStatus, String detail, @Nullable String abortMessage) {
    super(status, detail);
    this.abortMessage = abortMessage;
    this.subStatus = subStatus;
  }

  public static Fault abort(long code) {
    return new Fault(
        StatusCode.ABORTED, code, "The code aborted with 0x" + Long.toHexString(code) + ".");
  }

  public static Fault abort(long code, byte[] message) {
    String text = new String(message, 0, Math.min(message.length, MAX_MESSAGE_BYTES), UTF_8);
    return new Fault(StatusCode.ABORTED, code, "The code aborted: " + text, text);
  }
}
