package dev.treadmill.rpc.grpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Message;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.api.Subscription;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.operations.Operation;
import dev.treadmill.rpc.operations.Operations;
import dev.treadmill.rpc.proto.DevGrpc;
import dev.treadmill.rpc.proto.FaucetGrpc;
import dev.treadmill.rpc.proto.LedgerGrpc;
import dev.treadmill.rpc.proto.NodeGrpc;
import dev.treadmill.rpc.proto.TxGrpc;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.GrpcStatus;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds each method of the protobuf services to the operation of the same name. */
public final class OperationServices {
  public static final List<ServiceDescriptor> SERVICES =
      List.of(
          NodeGrpc.getServiceDescriptor(),
          LedgerGrpc.getServiceDescriptor(),
          TxGrpc.getServiceDescriptor(),
          FaucetGrpc.getServiceDescriptor(),
          DevGrpc.getServiceDescriptor());

  private OperationServices() {}

  /** {@code treadmill.v1.Ledger/GetAccount} is {@code ledger_getAccount}. */
  public static String operationName(MethodDescriptor<?, ?> method) {
    String name = method.getFullMethodName();
    int slash = name.indexOf('/');
    return name.substring(name.lastIndexOf('.') + 1, slash).toLowerCase(Locale.ROOT)
        + "_"
        + Character.toLowerCase(name.charAt(slash + 1))
        + name.substring(slash + 2);
  }

  static List<ServerServiceDefinition> bind(Operations operations) {
    List<ServerServiceDefinition> services = new ArrayList<>();
    for (ServiceDescriptor service : SERVICES) {
      ServerServiceDefinition.Builder builder = ServerServiceDefinition.builder(service);
      for (MethodDescriptor<?, ?> method : service.getMethods()) {
        bind(builder, method, operations.find(operationName(method)).orElseThrow());
      }
      services.add(builder.build());
    }
    return services;
  }

  private static <Q, R> void bind(
      ServerServiceDefinition.Builder service, MethodDescriptor<Q, R> method, Operation operation) {
    var marshaller = (MethodDescriptor.PrototypeMarshaller<R>) method.getResponseMarshaller();
    Message prototype = (Message) Objects.requireNonNull(marshaller.getMessagePrototype());
    Function<JsonNode, R> encode =
        json ->
            marshaller
                .getMessageClass()
                .cast(ProtoJson.fromJson(json, prototype.newBuilderForType()));
    service.addMethod(
        method,
        method.getType().serverSendsOneMessage()
            ? ServerCalls.asyncUnaryCall(
                (request, reply) -> call(operation, (Message) request, reply, encode))
            : ServerCalls.asyncServerStreamingCall(
                (request, reply) -> stream(operation, (Message) request, reply, encode)));
  }

  private static <R> void call(
      Operation operation, Message request, StreamObserver<R> reply, Function<JsonNode, R> encode) {
    ((ServerCallStreamObserver<R>) reply).setOnCancelHandler(() -> {}); // Else a late reply throws.
    Supplier<Subscriber> none =
        () -> {
          throw new IllegalStateException(operation.name() + " is not a streaming method.");
        };
    Futures.detach(
        operation
            .invoke(ProtoJson.toJson(request), none)
            .thenApply(encode)
            .thenAccept(reply::onNext)
            .thenRun(reply::onCompleted)
            .exceptionally(failure -> fail(reply, failure)));
  }

  private static <R> void stream(
      Operation operation, Message request, StreamObserver<R> reply, Function<JsonNode, R> encode) {
    Futures.detach(
        operation
            .invoke(
                ProtoJson.toJson(request),
                () -> new StreamSubscriber<>((ServerCallStreamObserver<R>) reply, encode))
            .thenAccept(id -> {})
            .exceptionally(failure -> fail(reply, failure)));
  }

  private static @Nullable Void fail(StreamObserver<?> reply, Throwable failure) {
    reply.onError(GrpcStatus.of(failure));
    return null;
  }

  private record StreamSubscriber<R>(
      ServerCallStreamObserver<R> stream, Function<JsonNode, R> encode) implements Subscriber {
    @Override
    public boolean isReady() {
      return stream.isReady();
    }

    @Override
    public void opened(Subscription subscription) {
      stream.setOnReadyHandler(subscription::resume);
      stream.setOnCancelHandler(() -> subscription.end(Optional.empty()));
      send("subscription", Json.text(subscription.id()));
      subscription.start();
    }

    @Override
    public void send(String kind, JsonNode update) {
      stream.onNext(encode.apply(Json.object().set(kind, update)));
    }

    @Override
    public void ended(Optional<ApiException> cause) {
      cause.ifPresentOrElse(error -> stream.onError(GrpcStatus.of(error)), stream::onCompleted);
    }
  }
}
