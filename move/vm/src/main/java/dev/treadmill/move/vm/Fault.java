package dev.treadmill.move.vm;

import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;

/** A failure with a sub-status, on its way to the interpreter, which knows where it happened. */
final class Fault extends StatusException {
  final long subStatus;

  Fault(StatusCode status, long subStatus, String detail) {
    super(status, detail);
    this.subStatus = subStatus;
  }

  static Fault abort(long code) {
    return new Fault(
        StatusCode.ABORTED, code, "The code aborted with 0x" + Long.toHexString(code) + ".");
  }
}
