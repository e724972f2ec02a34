package dev.treadmill.rpc.protocol;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** A failure as gRPC tells it. */
public final class GrpcStatus {
  private static final Metadata.Key<String> ERROR_CODE =
      Metadata.Key.of("error-code", Metadata.ASCII_STRING_MARSHALLER);
  private static final Metadata.Key<String> VM_ERROR_CODE =
      Metadata.Key.of("vm-error-code", Metadata.ASCII_STRING_MARSHALLER);

  private GrpcStatus() {}

  public static StatusRuntimeException of(Throwable failure) {
    ApiException error = ApiException.from(failure);
    Status status =
        switch (error.code()) {
          case INVALID_INPUT -> Status.INVALID_ARGUMENT;
          case INTERNAL_ERROR -> Status.INTERNAL;
          case MEMPOOL_IS_FULL -> Status.RESOURCE_EXHAUSTED;
          case UNAVAILABLE, HEALTH_CHECK_FAILED -> Status.UNAVAILABLE;
          case FORBIDDEN_HOST, API_DISABLED -> Status.PERMISSION_DENIED;
          case VERSION_PRUNED, BLOCK_PRUNED -> Status.OUT_OF_RANGE;
          default ->
              error.code().httpStatus() == 404 ? Status.NOT_FOUND : Status.FAILED_PRECONDITION;
        };
    Metadata trailers = new Metadata();
    trailers.put(ERROR_CODE, error.code().wireName());
    error
        .vmStatus()
        .ifPresent(code -> trailers.put(VM_ERROR_CODE, Integer.toString(code.number())));
    return status.withDescription(error.getMessage()).asRuntimeException(trailers);
  }
}
