package dev.treadmill.rpc.grpc;

import com.google.protobuf.MessageLite;
import dev.treadmill.rpc.api.MemoryBudget;
import dev.treadmill.rpc.protocol.GrpcStatus;
import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;

/**
 * Counts against one budget what all calls hold: requests from their first byte, and replies until
 * the client has taken them. A stream of replies needs no counting, since it waits for its reader.
 */
final class BudgetedCalls extends ServerStreamTracer.Factory implements ServerInterceptor {
  private static final Context.Key<Holding> HOLDING = Context.key("treadmill-holding");

  private final MemoryBudget budget = new MemoryBudget();

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new Holding();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (!call.getMethodDescriptor().getType().serverSendsOneMessage()) {
      return next.startCall(call, headers);
    }
    Holding holding = HOLDING.get();
    ServerCall<Q, R> counted =
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void sendMessage(R reply) {
            int bytes = ((MessageLite) reply).getSerializedSize();
            if (!budget.admits(bytes)) {
              throw MemoryBudget.exhausted();
            }
            holding.add(bytes);
            super.sendMessage(reply);
          }
        };
    return new SimpleForwardingServerCallListener<>(next.startCall(counted, headers)) {
      /** The work begins here, and is spared if the client left while the call was queued. */
      @Override
      public void onHalfClose() {
        if (!holding.isClosed()) {
          super.onHalfClose();
        }
      }
    };
  }

  /** One call's share. */
  private final class Holding extends ServerStreamTracer {
    private long held;
    private boolean closed;

    @Override
    public Context filterContext(Context context) {
      return context.withValue(HOLDING, this);
    }

    /** What is thrown here ends the call, as a message beyond the size limit does. */
    @Override
    public void inboundWireSize(long bytes) {
      if (!budget.admits(add(bytes))) {
        throw GrpcStatus.of(MemoryBudget.exhausted());
      }
    }

    @Override
    public synchronized void streamClosed(Status status) {
      closed = true;
      budget.release(held);
    }

    synchronized boolean isClosed() {
      return closed;
    }

    /** Returns the new total. */
    synchronized long add(long bytes) {
      if (!closed) {
        held += bytes;
        budget.hold(bytes);
      }
      return held;
    }
  }
}
