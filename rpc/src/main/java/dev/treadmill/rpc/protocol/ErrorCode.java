package dev.treadmill.rpc.protocol;

import java.util.Locale;

/** What clients match on. The names and HTTP statuses are the fullnode's where it has them. */
public enum ErrorCode {
  INVALID_INPUT(400),
  /** A part of a URL, or the shape of a body, cannot be parsed. */
  WEB_FRAMEWORK_ERROR(400),
  INVALID_TRANSACTION_UPDATE(400),
  VM_ERROR(400),
  FORBIDDEN_HOST(403),
  API_DISABLED(403),
  ACCOUNT_NOT_FOUND(404),
  RESOURCE_NOT_FOUND(404),
  MODULE_NOT_FOUND(404),
  STRUCT_FIELD_NOT_FOUND(404),
  VERSION_NOT_FOUND(404),
  TRANSACTION_NOT_FOUND(404),
  TABLE_ITEM_NOT_FOUND(404),
  BLOCK_NOT_FOUND(404),
  STATE_VALUE_NOT_FOUND(404),
  VERSION_PRUNED(410),
  BLOCK_PRUNED(410),
  BCS_NOT_SUPPORTED(400),
  INTERNAL_ERROR(500),
  HEALTH_CHECK_FAILED(503),
  /** The node is overloaded or stopping, or a wait ran out. */
  UNAVAILABLE(503),
  MEMPOOL_IS_FULL(507);

  private final int httpStatus;

  ErrorCode(int httpStatus) {
    this.httpStatus = httpStatus;
  }

  public int httpStatus() {
    return httpStatus;
  }

  public String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
