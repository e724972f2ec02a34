package dev.treadmill.rpc.operations;

import static dev.treadmill.rpc.operations.Parameter.optional;
import static dev.treadmill.rpc.operations.Parameter.required;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Submissions;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.operations.Parameter.Kind;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;

/** The {@code tx_} and {@code faucet_} families. */
final class TransactionOperations {
  private static final Parameter SIGNED =
      required("signed", Kind.HEX, "The BCS of a signed transaction.");

  private TransactionOperations() {}

  static List<Operation> of(Api api) {
    Submissions submissions = api.submissions();
    return List.of(
        new Operation(
            "tx_submit",
            "Offers a transaction to the mempool, and returns it as pending.",
            List.of(SIGNED),
            call ->
                submitting(
                    api,
                    call,
                    (transaction, replier) ->
                        submissions
                            .submit(transaction, replier)
                            .thenApply(pending -> api.json().pending(pending.transaction())))),
        new Operation(
            "tx_submitAndWait",
            "Submits a transaction, and returns it once it is committed, with success or without.",
            List.of(SIGNED),
            call ->
                submitting(
                    api,
                    call,
                    (transaction, replier) ->
                        submissions
                            .submitAndWait(transaction, replier)
                            .thenCompose(committed -> render(api, call, committed)))),
        Operation.of(
            "tx_simulate",
            "Runs a transaction whose signatures are blank, and keeps nothing.",
            List.of(
                SIGNED,
                optional(
                    "estimate_max_gas_amount",
                    Kind.BOOLEAN,
                    "Allow as much gas as the payer can afford."),
                optional("estimate_gas_unit_price", Kind.BOOLEAN, "Use the going gas price.")),
            call ->
                submissions
                    .simulate(
                        signed(call),
                        call.flag("estimate_max_gas_amount"),
                        call.flag("estimate_gas_unit_price"))
                    .toJson()),
        Operation.of(
            "tx_pending",
            "The transactions in the mempool, oldest first.",
            List.of(optional("limit", Kind.U64, Limits.BATCH_LENGTH + " by default.")),
            call -> Json.array(submissions.pending(call.u64("limit")), api.json()::pending)),
        new Operation(
            "faucet_fund",
            "Mints to an account, and answers once the funds can be spent.",
            List.of(
                StateOperations.ADDRESS,
                required("amount", Kind.U64, "In the asset's smallest unit."),
                StateOperations.ASSET),
            call ->
                api.faucet()
                    .fund(call.address(), call.get("amount").u64(), call.asset())
                    .thenApply(
                        funding ->
                            Json.object()
                                .<ObjectNode>set(
                                    "txn_hashes", LedgerJson.fundingHashes(funding)))));
  }

  /** A routine transaction is checked, and answered, on the event loop that read it. */
  private static CompletableFuture<JsonNode> submitting(
      Api api,
      Call call,
      BiFunction<SignedTransaction, Executor, CompletableFuture<JsonNode>> submit) {
    SignedTransaction transaction = signed(call);
    if (call.loop().isEmpty() || Submissions.isRoutine(transaction)) {
      return submit.apply(transaction, call.loop().orElse(api.workers()));
    }
    return CompletableFuture.completedFuture(transaction)
        .thenComposeAsync(same -> submit.apply(same, api.workers()), api.workers());
  }

  private static CompletableFuture<JsonNode> render(
      Api api, Call call, CommittedTransaction committed) {
    if (call.loop().isEmpty()) {
      return CompletableFuture.completedFuture(api.json().committed(committed));
    }
    return api.json()
        .committedIfShort(committed)
        .map(CompletableFuture::completedFuture)
        .orElseGet(
            () ->
                CompletableFuture.supplyAsync(
                    () -> api.json().committed(committed), api.workers()));
  }

  private static SignedTransaction signed(Call call) {
    return TransactionInput.fromBcs(call.get(SIGNED.name()).hex().unwrap());
  }
}
