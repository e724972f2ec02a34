package dev.treadmill.rpc.protocol;

import dev.treadmill.consensus.ChainException;
import dev.treadmill.storage.PrunedException;
import dev.treadmill.storage.StaleViewException;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateUnavailableException;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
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
  private final int httpStatus;

  public ApiException(ErrorCode code, String message) {
    this(code, message, null);
  }

  public ApiException(ErrorCode code, String message, @Nullable StatusCode vmStatus) {
    this(code, message, vmStatus, code.httpStatus());
  }

  private ApiException(
      ErrorCode code, String message, @Nullable StatusCode vmStatus, int httpStatus) {
    super(message, null, false, false);
    this.httpStatus = httpStatus;
    this.code = code;
    this.text = message;
    this.vmStatus = vmStatus;
  }

  public static ApiException invalid(String message) {
    return new ApiException(ErrorCode.INVALID_INPUT, message);
  }

  /** Runs a parser of user input, and names {@code what} in its complaint. */
  public static <T> T parsing(String what, Supplier<T> parser) {
    return opening("Invalid " + what, parser);
  }

  /**
   * Runs a step that reads user input. Clients look for a fullnode's opening words, so those come
   * before the step's own complaint.
   */
  public static <T> T opening(String words, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw invalid(words + ": " + e.getMessage());
    } catch (ApiException e) {
      throw e.code == ErrorCode.INVALID_INPUT
          ? new ApiException(e.code, words + ": " + e.text, e.vmStatus)
          : e;
    }
  }

  /** Reads a body of BCS. Clients compare the whole message for one that ends too early. */
  public static <T> T decoding(String type, byte[] body, Function<BcsReader, T> reader) {
    try {
      return BcsReader.decode(body, reader);
    } catch (IllegalArgumentException e) {
      String cause =
          e instanceof BcsException bcs && bcs.isTruncated()
              ? "unexpected end of input"
              : e.getMessage();
      throw invalid("Failed to deserialize input into " + type + ": " + cause);
    }
  }

  /** In a fullnode's words, as in "Block not found by Block height(7)". */
  public static ApiException notFound(ErrorCode code, String kind, String by) {
    return new ApiException(code, kind + " not found by " + by);
  }

  /** The same refusal, with an explanation after its words. */
  public ApiException because(String explanation) {
    return new ApiException(code, text + ". " + explanation, vmStatus, httpStatus);
  }

  public ApiException withHttpStatus(int status) {
    return new ApiException(code, text, vmStatus, status);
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
        switch (refusal.status().kind()) {
          case VALIDATION -> "Validation";
          case VERIFICATION -> "Verification";
          case INVARIANT_VIOLATION -> "InvariantViolation";
          case DESERIALIZATION -> "Deserialization";
          default -> "Execution";
        };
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

  public int httpStatus() {
    return httpStatus;
  }

  public Optional<StatusCode> vmStatus() {
    return Optional.ofNullable(vmStatus);
  }

  @Override
  public String getMessage() {
    return text;
  }
}
