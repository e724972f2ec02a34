package dev.treadmill.move.vm.value;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;

/** A failure with a sub-status, on its way to the interpreter, which knows where it happened. */
public final class Fault extends StatusException {
  public final long subStatus;

  public Fault(StatusCode status, long subStatus, String detail) {
    super(status, detail);
    this.subStatus = subStatus;
  }

  public static Fault abort(long code) {
    return new Fault(
        StatusCode.ABORTED, code, "The code aborted with 0x" + Long.toHexString(code) + ".");
  }
}
