package dev.treadmill.types.move;

/**
 * A refusal or a failure that Aptos has a status code for. It is an answer to the user and no fault
 * of the node, so it carries no Java stack trace.
 */
public class StatusException extends RuntimeException {
  private final StatusCode status;
  private final String detail;

  /** {@code detail} is a sentence that tells a person the cause. */
  public StatusException(StatusCode status, String detail) {
    super(status + ": " + detail, null, false, false);
    this.status = status;
    this.detail = detail;
  }

  public StatusCode status() {
    return status;
  }

  public String detail() {
    return detail;
  }
}
