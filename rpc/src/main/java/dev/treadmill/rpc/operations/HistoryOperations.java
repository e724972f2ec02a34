package dev.treadmill.rpc.operations;

import static dev.treadmill.rpc.operations.Parameter.optional;
import static dev.treadmill.rpc.operations.Parameter.required;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.Chain;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.HistoryQueries;
import dev.treadmill.rpc.api.Submissions;
import dev.treadmill.rpc.api.Topic;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.operations.Parameter.Kind;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.types.Hash;
import dev.treadmill.types.ledger.Block;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.transaction.SignedTransaction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The operations that read, prove, trace and follow history. */
final class HistoryOperations {
  private static final Parameter LIMIT =
      optional(
          "limit",
          Kind.U64,
          Limits.DEFAULT_PAGE + " by default, " + Limits.HISTORY_PAGE + " at most.");
  private static final Parameter HEIGHT =
      optional("height", Kind.U64, "The block. The latest by default.");

  private static final Parameter HASH =
      optional("hash", Kind.HEX, "The transaction's hash. A version may stand here too.");
  private static final Parameter VERSION =
      optional("version", Kind.U64, "Its version, in place of a hash.");

  private final Api api;

  private HistoryOperations(Api api) {
    this.api = api;
  }

  static List<Operation> of(Api api) {
    return new HistoryOperations(api).all();
  }

  private List<Operation> all() {
    return List.of(
        Operation.of(
            "ledger_getEvents",
            "The events of one handle, or of one type.",
            List.of(
                optional("address", Kind.ADDRESS, "The handle's account."),
                optional("creation_number", Kind.U64, "The handle's number in that account."),
                optional("type", Kind.TEXT, "An event type, in place of a handle."),
                optional(
                    "start",
                    Kind.U64,
                    "A handle's sequence number, or for a type a version. The latest page by default."),
                LIMIT),
            this::events),
        Operation.of(
            "ledger_getTransaction",
            "One transaction, committed or pending.",
            List.of(HASH, VERSION),
            call -> transaction(call.get(oneOf(call, "hash", "version")))),
        Operation.of(
            "tx_trace",
            "The call tree of a committed transaction, or of one that is only tried.",
            List.of(
                HASH,
                VERSION,
                optional(
                    "signed",
                    Kind.HEX,
                    "The BCS of a transaction to try, in place of either. Its signatures may be blank.")),
            this::trace),
        Operation.of(
            "ledger_getTransactions",
            "A page of committed transactions.",
            List.of(
                optional(
                    "start",
                    Kind.U64,
                    "A version, or with `sender` a sequence number. The latest page by default."),
                LIMIT,
                optional("sender", Kind.ADDRESS, "Only this account's.")),
            this::transactions),
        Operation.of(
            "ledger_getBlock",
            "One block, with its roots and the validator's signature.",
            List.of(
                HEIGHT,
                optional(
                    "with_transactions", Kind.BOOLEAN, "Whether to include its transactions.")),
            this::block),
        Operation.of(
            "ledger_getProof",
            "Proves a transaction, or an item of state or its absence, under a signed block.",
            List.of(
                optional("address", Kind.ADDRESS, "The account, or the table's handle."),
                optional(
                    "type",
                    Kind.TEXT,
                    "A resource's type. For a member of a group, the group is proved."),
                optional("module", Kind.TEXT, "A module's name."),
                optional("key", Kind.HEX, "A table item's key, as BCS."),
                optional("version", Kind.U64, "A transaction, in place of an item."),
                HEIGHT),
            this::proof),
        Operation.of(
            "ledger_subscribe",
            "Follows the chain over a WebSocket or a gRPC stream. Returns the subscription's id.",
            List.of(
                required("topic", Kind.TEXT, "`blocks`, `transactions` or `events`."),
                optional("from_version", Kind.U64, "Where to begin. The next version by default."),
                optional(
                    "type",
                    Kind.TEXT,
                    "Only events of this type, module or address, or the transactions that emit one."),
                optional(
                    "address",
                    Kind.ADDRESS,
                    "Only what this account sent, or its handles emitted.")),
            this::subscribe),
        Operation.of(
            "ledger_unsubscribe",
            "Ends a subscription. Returns whether there was one.",
            List.of(required("subscription", Kind.TEXT, "Its id.")),
            call ->
                JsonNodeFactory.instance.booleanNode(
                    api.subscriptions().end(call.get("subscription").text()))));
  }

  private JsonNode events(Call call) {
    HistoryQueries history = api.history();
    List<LedgerView.VersionedEvent> events =
        oneOf(call, "creation_number", "type").equals("type")
            ? history.events(call.get("type").type(), call.u64("start"), call.u64("limit"))
            : history.events(
                new Event.Key(call.get("creation_number").u64(), call.address()),
                call.u64("start"),
                call.u64("limit"));
    return Json.array(events, api.json()::event);
  }

  private JsonNode transaction(Input key) {
    try {
      return find(key).toJson(api.json());
    } catch (ApiException unknown) {
      return api.fork()
          .flatMap(
              fork ->
                  !isVersion(key)
                      ? fork.transaction(key.as(Hash::parse))
                      : fork.isBefore(key.u64())
                          ? fork.find("/v1/transactions/by_version/" + key.u64())
                          : Optional.empty())
          .orElseThrow(() -> unknown);
    }
  }

  private static boolean isVersion(Input key) {
    return key.name().equals("version") || key.json().asText().matches("[0-9]{1,20}");
  }

  private Submissions.Known find(Input key) {
    if (isVersion(key)) {
      return Submissions.Known.of(api.history().transaction(key.u64()));
    }
    return api.submissions().find(key.as(Hash::parse));
  }

  /** A pending transaction is tried on the present state. */
  private JsonNode trace(Call call) {
    Input key = call.get(oneOf(call, "hash", "version", "signed"));
    if (key.name().equals("signed")) {
      return api.traces().ofUnsent(TransactionInput.fromBcs(key.hex().unwrap()));
    }
    Submissions.Known known = find(key);
    return known
        .committed()
        .map(api.traces()::ofCommitted)
        .orElseGet(() -> api.traces().ofUnsent((SignedTransaction) known.transaction()));
  }

  private JsonNode transactions(Call call) {
    HistoryQueries history = api.history();
    List<CommittedTransaction> page =
        call.find("sender")
            .map(sender -> history.sentBy(sender.address(), call.u64("start"), call.u64("limit")))
            .orElseGet(() -> history.transactions(call.u64("start"), call.u64("limit")));
    return Json.array(page, api.json()::committed);
  }

  private JsonNode block(Call call) {
    return call.u64("height")
        .flatMap(
            height ->
                api.fork()
                    .filter(fork -> fork.isBeforeHeight(height))
                    .flatMap(
                        fork ->
                            fork.find(
                                "/v1/blocks/by_height/"
                                    + height
                                    + "?with_transactions="
                                    + call.flag("with_transactions"))))
        .orElseGet(() -> ownBlock(call));
  }

  private JsonNode ownBlock(Call call) {
    HistoryQueries history = api.history();
    Block block = chosenBlock(call, history);
    return api.json().block(block, history.transactionsOf(block, call.flag("with_transactions")));
  }

  private JsonNode proof(Call call) {
    HistoryQueries history = api.history();
    Block block = chosenBlock(call, history);
    BlockHeader header = block.header();
    ObjectNode json =
        Json.object().put("validator_public_key", Chain.validatorPublicKey().toString());
    json.set("block", api.json().block(block, Optional.empty()));
    String subject = oneOf(call, "type", "module", "key", "version");
    if (subject.equals("version")) {
      CommittedTransaction transaction = history.transaction(call.get("version").u64());
      if (transaction.blockHeight() > header.height()) {
        throw call.get("height")
            .wrong("at least that of the transaction's block, " + transaction.blockHeight());
      }
      return json.set(
          "transaction",
          LedgerJson.transactionProof(
              transaction,
              history.ledger().hashForm(),
              history.ledger().proveTransaction(header, transaction.version())));
    }
    StateKey key =
        switch (subject) {
          case "type" -> api.types().keyOf(call.address(), call.get("type").as(StructTag::parse));
          case "module" ->
              new StateKey.Code(
                  new ModuleId(call.address(), call.get("module").as(Identifiers::require)));
          default -> new StateKey.TableItem(call.address(), call.get("key").hex());
        };
    Optional<StateValue> value =
        history.ledger().stateAt(header.lastVersion()).orElseThrow().get(key);
    return json.set(
        "state", LedgerJson.stateProof(key, value, history.ledger().proveState(header, key)));
  }

  private JsonNode subscribe(Call call) {
    Topic topic =
        new Topic(
            call.get("topic").as(Topic.Kind::parse),
            call.find("type").map(Input::text),
            call.find("address").map(Input::address));
    return Json.text(
        api.subscriptions().open(topic, call.u64("from_version"), call.subscriber().get()).id());
  }

  private static Block chosenBlock(Call call, HistoryQueries history) {
    return history.block(call.u64("height").orElse(history.ledger().head().height()));
  }

  /** The name of the one that was given. */
  private static String oneOf(Call call, String... names) {
    List<String> given = Stream.of(names).filter(name -> call.find(name).isPresent()).toList();
    if (given.size() != 1) {
      throw ApiException.invalid("Give exactly one of " + List.of(names) + ".");
    }
    return given.get(0);
  }
}
