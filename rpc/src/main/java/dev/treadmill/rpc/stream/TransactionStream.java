package dev.treadmill.rpc.stream;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Subscriber;
import dev.treadmill.rpc.api.Subscription;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.proto.aptos.GetTransactionsRequest;
import dev.treadmill.rpc.proto.aptos.ProcessedRange;
import dev.treadmill.rpc.proto.aptos.Transaction;
import dev.treadmill.rpc.proto.aptos.TransactionsResponse;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.GrpcStatus;
import dev.treadmill.types.ledger.CommittedTransaction;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream. Its subscription moves only while the client has room, so the one response
 * that is being gathered is all that a slow client costs.
 */
final class TransactionStream implements Subscriber {
  private static final int MAX_BATCH = 1000;

  /** A response is closed at this size, well below the 4 MiB that clients take by default. */
  private static final int BATCH_BYTES = 512 << 10;

  private final Api api;
  private final ServerCallStreamObserver<TransactionsResponse> client;
  private final Predicate<Transaction> filter;
  private final long first;
  private final Optional<Long> count;
  private final long batchSize;
  private final List<Transaction> batch = new ArrayList<>();
  private long batchStart;
  private long batchBytes;
  private long next;
  private boolean aborted;
  private @Nullable Subscription subscription;

  TransactionStream(
      Api api,
      GetTransactionsRequest request,
      long first,
      ServerCallStreamObserver<TransactionsResponse> client) {
    this.api = api;
    this.client = client;
    this.filter =
        request.hasTransactionFilter() ? Filters.of(request.getTransactionFilter()) : any -> true;
    this.first = first;
    this.count =
        request.hasTransactionsCount()
            ? Optional.of(request.getTransactionsCount())
            : Optional.empty();
    this.batchSize = request.hasBatchSize() ? request.getBatchSize() : MAX_BATCH;
    this.batchStart = first;
    this.next = first;
    if (batchSize < 1 || batchSize > MAX_BATCH) {
      throw ApiException.invalid("batch_size must be from 1 to " + MAX_BATCH + ".");
    }
  }

  @Override
  public boolean isReady() {
    return client.isReady();
  }

  @Override
  public void opened(Subscription opened) {
    subscription = opened;
    client.setOnReadyHandler(opened::resume);
    client.setOnCancelHandler(() -> opened.end(Optional.empty()));
    opened.start();
  }

  @Override
  public void sendTransaction(CommittedTransaction committed, JsonNode json) {
    if (committed.version() != next) {
      return; // A revert has taken the subscription back to before the stream's first version.
    }
    next++;
    Transaction transaction = TransactionProto.of(committed, Json.thaw(json));
    if (filter.test(transaction)) {
      batch.add(transaction);
      batchBytes += transaction.getSerializedSize();
    }
    boolean done = count.equals(Optional.of(next - first));
    if (done
        || next - batchStart == batchSize
        || batchBytes >= BATCH_BYTES
        || next > api.ledgerInfo().version()) {
      flush();
    }
    if (done) {
      end();
    }
  }

  /**
   * It hears of nothing else but reverts. The protocol cannot take a transaction back, so one that
   * removes what the stream has covered ends it.
   */
  @Override
  public void send(String kind, JsonNode update) {
    long kept = update.path("ledger_version").asLong();
    if (next == first || next - 1 <= kept) {
      flush(); // What was gathered may have become the chain's end.
      return;
    }
    aborted = true;
    client.onError(
        Status.ABORTED
            .withDescription(
                "The chain was reverted to version %d. Discard what is later, and stream again from version %d."
                    .formatted(kept, kept + 1))
            .asRuntimeException());
    end();
  }

  @Override
  public void ended(Optional<ApiException> cause) {
    if (!aborted) {
      cause.ifPresentOrElse(error -> client.onError(GrpcStatus.of(error)), client::onCompleted);
    }
  }

  private void flush() {
    if (batchStart == next) {
      return;
    }
    client.onNext(
        TransactionsResponse.newBuilder()
            .setChainId(api.ledgerInfo().chainId().value())
            .setProcessedRange(
                ProcessedRange.newBuilder().setFirstVersion(batchStart).setLastVersion(next - 1))
            .addAllTransactions(batch)
            .build());
    batch.clear();
    batchBytes = 0;
    batchStart = next;
  }

  private void end() {
    Objects.requireNonNull(subscription).end(Optional.empty());
  }
}
