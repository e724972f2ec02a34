package dev.treadmill.rpc.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.api.Submissions;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Response;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.transaction.RawTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/** The routes that take transactions, as BCS or as JSON. */
record SubmissionRoutes(Api api) {
  private static final String SIGNED_BCS = "application/x.aptos.signed_transaction+bcs";

  private static final String UNCONVERTIBLE =
      "Failed to create SignedTransaction from SubmitTransactionRequest";

  /** Room for a call with a few arguments. */
  private static final int SMALL_BYTES = 1024;

  void addTo(Router router) {
    Handler onWorker = Reply.later(request -> submit(signed(request), api.workers())).onWorker();
    router
        .onLoop("POST", "/v1/transactions", routineOr(onWorker))
        .post("/v1/transactions/batch", Reply.later(this::submitBatch))
        .post("/v1/transactions/simulate", Reply.handler(this::simulate))
        .post("/v1/transactions/encode_submission", Reply.handler(this::signingMessage));
  }

  /** A small call with one signature is checked, and answered, where it was read. */
  private Handler routineOr(Handler otherwise) {
    return request -> {
      if (request.body().length > SMALL_BYTES || !isBcs(request)) {
        return otherwise.handle(request);
      }
      SignedTransaction transaction = signed(request);
      return Submissions.isRoutine(transaction)
          ? submit(transaction, request.loop()).thenApply(reply -> reply.toResponse(request))
          : otherwise.handle(request);
    };
  }

  private CompletableFuture<Reply> submit(SignedTransaction transaction, Executor replier) {
    return api.submissions()
        .submit(transaction, replier)
        .thenApply(
            pending ->
                Reply.of(() -> api.json().pending(pending.transaction()), Bytes.EMPTY)
                    .withStatus(202));
  }

  private CompletableFuture<Reply> submitBatch(Request request) {
    List<SignedTransaction> batch =
        isBcs(request)
            ? ApiException.decoding(
                "SignedTransaction", request.body(), in -> in.list(SignedTransaction::read))
            : fromJson(request.json().list(each -> each));
    if (batch.size() > Limits.BATCH_LENGTH) {
      throw tooMany(
          batch, request.leniency().isStrict() ? Limits.HOSTED_BATCH_LENGTH : Limits.BATCH_LENGTH);
    } else if (batch.size() > Limits.HOSTED_BATCH_LENGTH) {
      request.leniency().tolerate(tooMany(batch, Limits.HOSTED_BATCH_LENGTH));
    }
    List<CompletableFuture<Optional<ApiException>>> outcomes =
        batch.stream()
            .map(
                each ->
                    api.submissions()
                        .submit(each)
                        .handle(
                            (pending, failure) ->
                                Optional.ofNullable(failure).map(ApiException::from)))
            .toList();
    return Futures.all(outcomes).thenApply(SubmissionRoutes::batchReply);
  }

  private List<SignedTransaction> fromJson(List<Input> batch) {
    return IntStream.range(0, batch.size())
        .mapToObj(
            i ->
                ApiException.opening(
                    UNCONVERTIBLE + " at position " + i, () -> api.input().signed(batch.get(i))))
        .toList();
  }

  private static ApiException tooMany(List<SignedTransaction> batch, int limit) {
    return ApiException.invalid(
        "Submitted too many transactions: %d, while limit is %d".formatted(batch.size(), limit));
  }

  private static Reply batchReply(List<Optional<ApiException>> outcomes) {
    SortedMap<Integer, ApiException> failures = new TreeMap<>();
    IntStream.range(0, outcomes.size())
        .forEach(i -> outcomes.get(i).ifPresent(error -> failures.put(i, error)));
    ObjectNode json = Json.object();
    json.set(
        "transaction_failures",
        Json.array(
            failures.entrySet(),
            failure ->
                Json.object()
                    .put("transaction_index", failure.getKey())
                    .set("error", Response.errorBody(failure.getValue()))));
    return Reply.of(() -> json, out -> out.list(failures.entrySet(), BcsForms::batchFailure))
        .withStatus(failures.isEmpty() ? 202 : 206);
  }

  private Reply simulate(Request request) {
    Submissions.Simulation simulation =
        api.submissions()
            .simulate(
                signed(request),
                request.flag("estimate_max_gas_amount"),
                request.flag("estimate_gas_unit_price")
                    || request.flag("estimate_prioritized_gas_unit_price"));
    return Reply.of(
            () -> Json.array().add(simulation.toJson()),
            out -> BcsForms.committed(simulation.transaction(), out))
        .withHeader(
            "X-Aptos-Gas-Used", Optional.of(Json.u64(simulation.transaction().output().gasUsed())));
  }

  private Reply signingMessage(Request request) {
    Input body = request.json();
    if (Reply.wantsBcs(request)) {
      throw new ApiException(
          ErrorCode.BCS_NOT_SUPPORTED, "BCS is not supported for encode submission");
    }
    RawTransaction raw =
        ApiException.opening("The given transaction is invalid", () -> api.input().raw(body));
    byte[] message =
        body.find("secondary_signers")
            .map(signers -> raw.signingMessage(signers.list(Input::address), Optional.empty()))
            .orElseGet(raw::signingMessage);
    return Reply.jsonOnly(Json.text(Hex.encode(message)));
  }

  private SignedTransaction signed(Request request) {
    return InputChecks.payloadOf(
        request,
        isBcs(request)
            ? TransactionInput.fromBcs(request.body())
            : ApiException.opening(UNCONVERTIBLE, () -> api.input().signed(request.json())));
  }

  private static boolean isBcs(Request request) {
    return request.hasMediaType("Content-Type", SIGNED_BCS);
  }
}
