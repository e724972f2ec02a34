package dev.treadmill.rpc.protocol;

import dev.treadmill.consensus.ChainException;
import dev.treadmill.storage.PrunedException;
import dev.treadmill.storage.StaleViewException;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateUnavailableException;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An operation's refusal. Clients match the code; people read the message. */
public final class ApiException extends RuntimeException {
  private static final Logger LOG = LoggerFactory.getLogger(ApiException.class);

  private final ErrorCode code;
  private final String text;
  private final @Nullable StatusCode vmStatus;

  public ApiException(ErrorCode code, String message) {
    this(code, message, null);
  }

  public ApiException(ErrorCode code, String message, @Nullable StatusCode vmStatus) {
    super(message, null, false, false);
    this.code = code;
    this.text = message;
    this.vmStatus = vmStatus;
  }

  public static ApiException invalid(String message) {
    return new ApiException(ErrorCode.INVALID_INPUT, message);
  }

  /** Runs a parser of user input, and names {@code what} in its complaint. */
  public static <T> T parsing(String what, Supplier<T> parser) {
    return parsing(ErrorCode.INVALID_INPUT, what, parser);
  }

  public static <T> T parsing(ErrorCode code, String what, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new ApiException(code, "Invalid " + what + ": " + e.getMessage());
    }
  }

  /** The one place where any failure of an operation becomes an answer. */
  public static ApiException from(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return from(failure.getCause());
    }
    if (failure instanceof ApiException known) {
      return known;
    }
    if (failure instanceof StatusException refusal) {
      return fromStatus(refusal);
    }
    if (failure instanceof ChainException refusal) {
      ErrorCode code =
          switch (refusal.reason()) {
            case MEMPOOL_FULL -> ErrorCode.MEMPOOL_IS_FULL;
            case CONFLICT, DROPPED -> ErrorCode.INVALID_TRANSACTION_UPDATE;
            case STOPPED -> ErrorCode.UNAVAILABLE;
          };
      return new ApiException(code, String.valueOf(refusal.getMessage()));
    }
    if (failure instanceof PrunedException) {
      return new ApiException(ErrorCode.VERSION_PRUNED, String.valueOf(failure.getMessage()));
    }
    if (failure instanceof StaleViewException || failure instanceof StateUnavailableException) {
      return new ApiException(ErrorCode.UNAVAILABLE, String.valueOf(failure.getMessage()));
    }
    if (failure instanceof RejectedExecutionException) {
      return new ApiException(ErrorCode.UNAVAILABLE, "The node is stopping.");
    }
    LOG.error("A request failed.", failure);
    return new ApiException(ErrorCode.INTERNAL_ERROR, "The node failed: " + failure);
  }

  private static ApiException fromStatus(StatusException refusal) {
    String kind =
        refusal.status().kind() == StatusCode.Kind.VALIDATION ? "Validation" : "Execution";
    return new ApiException(
        ErrorCode.VM_ERROR,
        "Invalid transaction: Type: "
            + kind
            + " Code: "
            + refusal.status()
            + " - "
            + refusal.detail(),
        refusal.status());
  }

  public ErrorCode code() {
    return code;
  }

  public Optional<StatusCode> vmStatus() {
    return Optional.ofNullable(vmStatus);
  }

  @Override
  public String getMessage() {
    return text;
  }
}
