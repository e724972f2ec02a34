package dev.treadmill.rpc.operations;

import static dev.treadmill.rpc.operations.Parameter.optional;
import static dev.treadmill.rpc.operations.Parameter.required;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.Controls;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Dumps;
import dev.treadmill.rpc.api.Edits;
import dev.treadmill.rpc.api.Futures;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.operations.Parameter.Kind;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Times;
import dev.treadmill.types.ledger.BlockHeader;
import dev.treadmill.types.ledger.CommittedTransaction;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.TableTypes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@code dev_} family. */
final class DevOperations {
  private static final Parameter DELETE =
      optional("delete", Kind.BOOLEAN, "Delete it, in place of giving a value.");

  private final Api api;
  private final Controls controls;
  private final Edits edits;

  private DevOperations(Api api) {
    this.api = api;
    this.controls = api.controls();
    this.edits = api.edits();
  }

  static List<Operation> of(Api api) {
    DevOperations dev = new DevOperations(api);
    return Stream.of(
            dev.history(), dev.dumps(), dev.blocksAndTime(), dev.stateEdits(), dev.senders())
        .flatMap(List::stream)
        .toList();
  }

  private List<Operation> history() {
    return List.of(
        control(
            "dev_getStatus",
            "The mining mode, whether the clock is frozen, who is impersonated, and the newest "
                + Controls.LISTED_SNAPSHOTS
                + " snapshots that can be reverted to.",
            List.of(),
            call -> controls.status(),
            LedgerJson::controls),
        control(
            "dev_snapshot",
            "Marks the present, and returns an id to revert to.",
            List.of(),
            call -> controls.snapshot(),
            Json::text),
        control(
            "dev_revert",
            "Takes state, history, clock and mempool back to a snapshot, which stays usable.",
            List.of(required("id", Kind.U64, "What `dev_snapshot` returned.")),
            call -> controls.revert(call.get("id").u64()),
            LedgerJson::position),
        control(
            "dev_reset",
            "Takes the chain back to genesis, or a fork to where it began.",
            List.of(
                optional(
                    "fork_version",
                    Kind.TEXT,
                    "Another version of the network to fork, or `latest`.")),
            call -> call.find("fork_version").map(this::refork).orElseGet(controls::reset),
            LedgerJson::position));
  }

  private List<Operation> dumps() {
    Dumps dumps = api.dumps();
    Function<Call, Optional<String>> id = call -> call.find("id").map(Input::text);
    return List.of(
        control(
            "dev_dumpState",
            "A small chain with its history, as the hex of a dump file.",
            List.of(),
            call -> CompletableFuture.completedFuture(dumps.readWhole()),
            Json::text),
        control(
            "dev_loadState",
            "Replaces the chain with a small dump of one that has the same genesis settings.",
            List.of(required("state", Kind.HEX, "What `dev_dumpState` returned.")),
            call -> dumps.loadWhole(call.get("state").hex()),
            LedgerJson::position),
        control(
            "dev_readDump",
            "The next piece of a dump of any size: `id`, `data`, and `blocks_done` of `blocks`. The file is the pieces up to the one with all blocks done.",
            List.of(
                optional("id", Kind.TEXT, "That of the piece before. Without it, a dump begins.")),
            call -> CompletableFuture.completedFuture(dumps.read(id.apply(call))),
            piece ->
                progress(piece.blocksDone(), piece.blocks())
                    .put("id", piece.id())
                    .put("data", piece.data().toString())),
        control(
            "dev_writeDump",
            "Sends the next piece of a dump file, and changes nothing yet. Returns the upload's id.",
            List.of(
                required("data", Kind.HEX, "The piece."),
                optional(
                    "id",
                    Kind.TEXT,
                    "What the piece before returned. Without it, an upload begins.")),
            call ->
                CompletableFuture.completedFuture(
                    dumps.write(id.apply(call), call.get("data").hex())),
            Json::text),
        control(
            "dev_loadDump",
            "Checks an upload and replaces the chain with it. Answers within a second with `blocks_done` of `blocks`; call it again until the answer has `head`.",
            List.of(required("id", Kind.TEXT, "What `dev_writeDump` returned.")),
            call -> dumps.poll(call.get("id").text()),
            load -> {
              ObjectNode state = progress(load.blocksDone(), load.blocks());
              load.head().ifPresent(head -> state.set("head", LedgerJson.position(head)));
              return state;
            }));
  }

  private List<Operation> blocksAndTime() {
    return List.of(
        control(
            "dev_mine",
            "Makes blocks now, with what is ready or else empty.",
            List.of(
                optional(
                    "blocks",
                    Kind.U64,
                    "1 by default, " + Controls.MAX_BLOCKS_AT_ONCE + " at most.")),
            call -> controls.mine(call.u64("blocks").orElse(1L)),
            LedgerJson::position),
        control(
            "dev_setMining",
            "Chooses when blocks are made.",
            List.of(
                required("mode", Kind.TEXT, "`instant`, `interval` or `manual`."),
                optional("interval_ms", Kind.U64, "The time between blocks, with `interval`.")),
            call -> controls.setMining(miningMode(call)),
            LedgerJson::mining),
        control(
            "dev_increaseTime",
            "Moves the chain's clock forward. Returns the new time in seconds.",
            List.of(required("seconds", Kind.U64, "How far.")),
            call -> increaseTime(call.get("seconds").u64()),
            DevOperations::seconds),
        control(
            "dev_setTime",
            "Sets the chain's clock, which runs on from there unless it is frozen. Returns the new time in seconds.",
            List.of(
                optional(
                    "timestamp",
                    Kind.TEXT,
                    "Seconds since 1970, a date, or an ISO 8601 time; not before the last block. By default, the present."),
                optional(
                    "frozen",
                    Kind.BOOLEAN,
                    "Hold the clock there, until it is set again without this.")),
            this::setTime,
            DevOperations::seconds));
  }

  private List<Operation> stateEdits() {
    return List.of(
        edit(
            "dev_setBalance",
            "Sets what an account holds. The asset's supply follows.",
            List.of(
                StateOperations.ADDRESS,
                required("amount", Kind.U64, "In the asset's smallest unit."),
                StateOperations.ASSET),
            call -> edits.setBalance(call.address(), call.asset(), call.get("amount").u64())),
        edit(
            "dev_setResource",
            "Writes or deletes a resource.",
            List.of(
                StateOperations.ADDRESS,
                required("type", Kind.TEXT, "The resource's type."),
                optional("data", Kind.VALUE, "All its fields, as `ledger_getResource` gives them."),
                DELETE),
            call ->
                edits.setResource(
                    call.address(),
                    call.get("type").as(StructTag::parse),
                    valueOrDeletion(call, "data"))),
        edit(
            "dev_setTableItem",
            "Writes or deletes an item of a table.",
            Stream.concat(
                    StateOperations.TABLE_ITEM.stream(),
                    Stream.of(optional("value", Kind.VALUE, "The value, as JSON."), DELETE))
                .toList(),
            call ->
                edits.setTableItem(
                    new TableTypes(
                        call.get("handle").address(),
                        call.get("key_type").type(),
                        call.get("value_type").type()),
                    call.get("key"),
                    valueOrDeletion(call, "value"))),
        edit(
            "dev_setModule",
            "Verifies a module and stores it, compatible with the one it replaces or not.",
            List.of(required("bytecode", Kind.HEX, "The module, which names its own address.")),
            call -> edits.setModule(call.get("bytecode").hex())),
        edit(
            "dev_setPackage",
            "Verifies a package and publishes it, compatible with the one it replaces or not.",
            List.of(
                StateOperations.ADDRESS,
                required("metadata", Kind.HEX, "The package's metadata, in BCS."),
                required("modules", Kind.LIST, "Its modules, in hex.")),
            call ->
                edits.setPackage(
                    call.address(),
                    call.get("metadata").hex(),
                    call.get("modules").list(Input::hex))),
        edit(
            "dev_upgradeFramework",
            "Gives the chain this release's framework and built-in modules, and keeps its state.",
            List.of(),
            call -> edits.upgradeFramework()));
  }

  private List<Operation> senders() {
    Function<Boolean, JsonNode> bool = JsonNodeFactory.instance::booleanNode;
    return List.of(
        control(
            "dev_impersonate",
            "Accepts an account's transactions with any signature or none. Returns whether that is new.",
            List.of(StateOperations.ADDRESS),
            call -> controls.impersonate(call.address(), true),
            bool),
        control(
            "dev_stopImpersonating",
            "Checks the account's signatures again. Returns whether it was impersonated.",
            List.of(StateOperations.ADDRESS),
            call -> controls.impersonate(call.address(), false),
            bool),
        control(
            "dev_dropTransaction",
            "Removes a transaction from the mempool. Returns whether it was there.",
            List.of(required("hash", Kind.HEX, "Its hash.")),
            call -> controls.drop(call.get("hash").as(Hash::parse)),
            bool));
  }

  private Operation edit(
      String name,
      String summary,
      List<Parameter> parameters,
      Function<Call, CompletableFuture<CommittedTransaction>> body) {
    return control(
        name,
        summary + " Returns the transaction that records it.",
        parameters,
        body,
        edited -> api.json().committed(edited));
  }

  private <T> Operation control(
      String name,
      String summary,
      List<Parameter> parameters,
      Function<Call, CompletableFuture<T>> body,
      Function<T, ? extends JsonNode> render) {
    return new Operation(
        name,
        summary,
        parameters,
        call -> {
          if (!api.node().devApi()) {
            throw new ApiException(
                ErrorCode.API_DISABLED, name + " is off: the node was started with --no-dev-api.");
          }
          return Futures.attempt(() -> body.apply(call))
              .exceptionally(DevOperations::refuse)
              .thenApplyAsync(render, api.workers());
        });
  }

  /** What a control finds wrong is the request's fault, and not a transaction's or the node's. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  private static <T> T refuse(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof StatusException refusal) {
      throw new ApiException(
          ErrorCode.INVALID_INPUT, String.valueOf(refusal.getMessage()), refusal.status());
    }
    throw cause instanceof IllegalArgumentException
        ? ApiException.invalid(String.valueOf(cause.getMessage()))
        : ApiException.from(cause);
  }

  private CompletableFuture<BlockHeader> refork(Input version) {
    return api.fork()
        .orElseThrow(() -> ApiException.invalid("The chain is no fork, so it has no fork_version."))
        .moveTo(
            Optional.of(version)
                .filter(given -> !given.json().asText().equals("latest"))
                .map(Input::u64));
  }

  private static ObjectNode progress(long done, long blocks) {
    return Json.object().put("blocks_done", Json.u64(done)).put("blocks", Json.u64(blocks));
  }

  private CompletableFuture<Long> increaseTime(long seconds) {
    long limit = Times.LATEST_MICROS / Times.MICROS_PER_SECOND;
    long micros =
        (Long.compareUnsigned(seconds, limit) > 0 ? limit : seconds) * Times.MICROS_PER_SECOND;
    return controls.moveTime(now -> now + micros, Optional.empty());
  }

  private CompletableFuture<Long> setTime(Call call) {
    Optional<Long> time = call.find("timestamp").map(given -> Times.parse(given.json().asText()));
    if (time.isEmpty() && call.find("frozen").isEmpty()) {
      throw ApiException.invalid("Give 'timestamp', 'frozen' or both.");
    }
    return controls.moveTime(time::orElse, Optional.of(call.flag("frozen")));
  }

  private static JsonNode seconds(long micros) {
    return Json.text(micros / Times.MICROS_PER_SECOND);
  }

  private static MiningMode miningMode(Call call) {
    Input mode = call.get("mode");
    if (mode.text().equals("interval")) {
      return new MiningMode.Interval(Duration.ofMillis(call.get("interval_ms").u64()));
    }
    if (call.find("interval_ms").isPresent()) {
      throw ApiException.invalid("'interval_ms' goes only with the mode interval.");
    }
    return switch (mode.text()) {
      case "instant" -> new MiningMode.Instant();
      case "manual" -> new MiningMode.Manual();
      default -> throw mode.wrong("instant, interval or manual");
    };
  }

  /** Deleting must be asked for, so that a value that was forgotten loses nothing. */
  private static Optional<Input> valueOrDeletion(Call call, String name) {
    if (call.flag(DELETE.name()) == call.find(name).isPresent()) {
      throw ApiException.invalid("Give either '" + name + "' or 'delete': true.");
    }
    return call.find(name);
  }
}
