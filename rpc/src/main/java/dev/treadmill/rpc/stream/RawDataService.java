package dev.treadmill.rpc.stream;

import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Topic;
import dev.treadmill.rpc.proto.aptos.GetTransactionsRequest;
import dev.treadmill.rpc.proto.aptos.RawDataGrpc;
import dev.treadmill.rpc.proto.aptos.TransactionsResponse;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.GrpcStatus;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Optional;

/** The Aptos transaction stream, from which indexer processors fill their own databases. */
public final class RawDataService extends RawDataGrpc.RawDataImplBase {
  private final Api api;

  public RawDataService(Api api) {
    this.api = api;
  }

  @Override
  public void getTransactions(
      GetTransactionsRequest request, StreamObserver<TransactionsResponse> reply) {
    try {
      if (request.hasTransactionsCount() && request.getTransactionsCount() == 0) {
        reply.onCompleted();
        return;
      }
      long first =
          request.hasStartingVersion()
              ? request.getStartingVersion()
              : api.ledgerInfo().version() + 1;
      var stream = (ServerCallStreamObserver<TransactionsResponse>) reply;
      api.subscriptions()
          .open(
              new Topic(Topic.Kind.TRANSACTIONS, Optional.empty(), Optional.empty()),
              Optional.of(first),
              new TransactionStream(api, request, first, stream));
    } catch (ApiException refusal) {
      reply.onError(GrpcStatus.of(refusal));
    }
  }
}
