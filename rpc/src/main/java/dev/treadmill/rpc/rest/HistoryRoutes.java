package dev.treadmill.rpc.rest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.HistoryQueries;
import dev.treadmill.rpc.api.Submissions;
import dev.treadmill.rpc.http.Handler;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.Identifiers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The routes that read blocks, transactions and events. */
record HistoryRoutes(Api api) {
  void addTo(Router router) {
    Handler poll =
        Reply.later(request -> api.submissions().poll(hash(request)).thenApply(this::known));
    Handler find = Reply.handler(request -> known(api.submissions().find(hash(request))));
    router
        .onLoop("GET", "/v1/transactions/wait_by_hash/{txn_hash}", recentOr(poll.onWorker()))
        .onLoop("GET", "/v1/transactions/by_hash/{txn_hash}", recentOr(find.onWorker()))
        .get("/v1/transactions/by_version/{txn_version}", Reply.handler(this::byVersion))
        .get(
            "/v1/transactions",
            Reply.handler(
                request -> page(api.history().transactions(request.u64("start"), request.limit()))))
        .get("/v1/accounts/{address}/transactions", Reply.handler(this::sent))
        .get("/v1/accounts/{address}/transaction_summaries", Reply.handler(this::summaries))
        .get("/v1/accounts/{address}/events/{creation_number}", Reply.handler(this::eventsByNumber))
        .get(
            "/v1/accounts/{address}/events/{event_handle}/{field_name}",
            Reply.handler(this::eventsByField))
        .get(
            "/v1/blocks/by_height/{block_height}",
            Reply.handler(
                request ->
                    block(request, history -> history.block(request.path("block_height").u64()))))
        .get(
            "/v1/blocks/by_version/{version}",
            Reply.handler(
                request ->
                    block(
                        request,
                        history -> history.blockOfVersion(request.path("version").u64()))));
  }

  /** Most clients ask for a small transaction that they have just sent, which is in memory. */
  private Handler recentOr(Handler otherwise) {
    return request -> {
      Optional<CommittedTransaction> recent = api.history().ledger().recent(hash(request));
      Optional<JsonNode> json = recent.flatMap(api.json()::committedIfShort);
      if (json.isEmpty()) {
        return otherwise.handle(request);
      }
      Reply reply =
          Reply.of(
              json::get, out -> BcsForms.known(Submissions.Known.of(recent.orElseThrow()), out));
      return CompletableFuture.completedFuture(reply.toResponse(request));
    };
  }

  private Reply byVersion(Request request) {
    return known(
        Submissions.Known.of(api.history().transaction(request.path("txn_version").u64())));
  }

  private Reply known(Submissions.Known known) {
    return Reply.of(() -> known.toJson(api.json()), out -> BcsForms.known(known, out));
  }

  private Reply sent(Request request) {
    return page(
        api.history()
            .sentBy(request.path("address").address(), request.u64("start"), request.limit()));
  }

  private Reply page(List<CommittedTransaction> transactions) {
    return Reply.of(
        () -> Json.array(transactions, api.json()::committed),
        out -> out.list(transactions, BcsForms::committed));
  }

  private Reply summaries(Request request) {
    List<CommittedTransaction> sent =
        api.history()
            .sentBetween(
                request.path("address").address(),
                request.u64("start_version"),
                request.u64("end_version"),
                request.limit());
    return Reply.of(
        () -> Json.array(sent, LedgerJson::summary), out -> out.list(sent, BcsForms::summary));
  }

  private Reply eventsByNumber(Request request) {
    return events(
        request,
        new Event.Key(request.path("creation_number").u64(), request.path("address").address()));
  }

  private Reply eventsByField(Request request) {
    return events(
        request,
        api.state(Optional.empty())
            .eventKey(
                request.path("address").address(),
                InputChecks.structIn(request, "event_handle"),
                request
                    .path("field_name")
                    .typed("string(IdentifierWrapper)")
                    .as(Identifiers::require)));
  }

  private Reply events(Request request, Event.Key key) {
    List<LedgerView.VersionedEvent> events =
        api.history().events(key, request.u64("start"), request.limit());
    return Reply.of(
        () -> Json.array(events, api.json()::event),
        out -> out.list(events, (each, to) -> each.event().write(to.u64(each.version()))));
  }

  private Reply block(Request request, Function<HistoryQueries, Block> find) {
    HistoryQueries history = api.history();
    Block block = find.apply(history);
    var transactions = history.transactionsOf(block, request.flag("with_transactions"));
    return Reply.of(
        () -> api.json().block(block, transactions),
        out -> BcsForms.block(block.header(), transactions, out));
  }

  private static Hash hash(Request request) {
    Input hash = request.path("txn_hash");
    try {
      return Hash.parse(hash.text());
    } catch (IllegalArgumentException malformed) {
      // Clients compare the whole of this message.
      throw hash.typed("string(HashValue)").refusal("unable to parse HashValue");
    }
  }
}
