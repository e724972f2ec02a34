package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.consensus.ChainReader;
import dev.treadmill.execution.AccountState;
import dev.treadmill.execution.FrameworkState;
import dev.treadmill.execution.MoveState;
import dev.treadmill.execution.ViewResult;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Names;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.storage.LedgerView;
import dev.treadmill.storage.StateAtVersion;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.ledger.Event;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Questions about the state at one version. */
public final class StateQueries {
  /** Some of an account's items, and the key from which the rest follow. */
  public record Page<K>(Map<K, Bytes> items, Optional<StateKey> next) {}

  private final ChainReader chain;
  private final StateAtVersion stored;
  private final MoveState state;
  private final Supplier<StateView> viewState;

  StateQueries(ChainReader chain, Optional<Long> version) {
    LedgerView ledger = chain.latest();

    this.chain = chain;
    this.stored = new HistoryQueries(ledger).state(version.orElse(ledger.version()));
    this.state = chain.executor().inspect(stored);
    this.viewState = () -> version.isPresent() ? stored : chain.present(ledger);
  }

  public MoveState types() {
    return state;
  }

  /** Every address is an account, even before it has a resource. */
  public AccountState account(Address address) {
    return FrameworkState.account(stored, address);
  }

  /** What the account's primary store holds, and for a coin its {@code CoinStore} too. */
  public long balance(Address owner, Asset asset) {
    return asset
        .coin()
        .map(coin -> FrameworkState.coinBalance(stored, owner, coin))
        .orElseGet(() -> FrameworkState.balance(stored, owner, asset.locate(this)));
  }

  public Bytes resource(Address address, StructTag type) {
    return state
        .resource(address, type)
        .orElseThrow(
            () ->
                absent(
                    ErrorCode.RESOURCE_NOT_FOUND,
                    "Resource",
                    at(address) + ", Struct tag(" + Names.of(type) + ")"));
  }

  public Bytes module(ModuleId module) {
    return stored
        .data(new StateKey.Code(module))
        .orElseThrow(
            () ->
                absent(
                    ErrorCode.MODULE_NOT_FOUND,
                    "Module",
                    at(module.address()) + ", Module name(" + module.name() + ")"));
  }

  /** {@code shown} is the key as the client gave it. */
  public Bytes tableItem(Address handle, Bytes key, String shown) {
    return stored
        .data(new StateKey.TableItem(handle, key))
        .orElseThrow(
            () ->
                absent(
                    ErrorCode.TABLE_ITEM_NOT_FOUND,
                    "Table Item",
                    "Table handle(%s), Table key(%s)".formatted(Names.of(handle), shown)));
  }

  /** An item with its deposits. The node's own bookkeeping is not served. */
  public StateValue item(StateKey key) {
    return stored
        .get(key)
        .filter(found -> !(key instanceof StateKey.Internal))
        .orElseThrow(
            () ->
                absent(
                    ErrorCode.STATE_VALUE_NOT_FOUND,
                    "Raw State Value",
                    "StateKey(" + Hex.encode(BcsWriter.encode(key::write)) + ")"));
  }

  /** The members of a group are stored as one item, and so are never split between pages. */
  public Page<StructTag> resources(
      Address address, Optional<StateKey> start, Optional<Long> limit) {
    return page(
        address,
        false,
        start,
        limit,
        (key, data) -> key instanceof StateKey.Typed typed ? typed.resources(data) : Map.of());
  }

  public Page<ModuleId> modules(Address address, Optional<StateKey> start, Optional<Long> limit) {
    return page(
        address,
        true,
        start,
        limit,
        (key, data) -> key instanceof StateKey.Code code ? Map.of(code.module(), data) : Map.of());
  }

  /** The stream of the event handle in a resource's field. */
  public Event.Key eventKey(Address address, StructTag type, String field) {
    JsonNode handle = new ValueJson(state).decode(type, resource(address, type)).path(field);
    if (handle.isMissingNode()) {
      throw absent(
          ErrorCode.STRUCT_FIELD_NOT_FOUND,
          "Struct Field",
          "%s, Struct tag(%s), Field name(%s)".formatted(at(address), Names.of(type), field));
    }
    JsonNode id = handle.path("guid").path("id");
    if (!id.has("creation_num") || !id.has("addr")) {
      throw ApiException.invalid(
          "Deserialization error, field(" + field + ") type is not a EventHandle struct");
    }
    Input guid = new Input(field, id);
    return new Event.Key(guid.get("creation_num").u64(), guid.get("addr").address());
  }

  public ViewResult view(EntryFunction call) {
    ViewResult result = chain.executor().view(viewState.get(), call);
    if (!result.status().isSuccess()) {
      StatusCode status = result.status().statusCode();
      String opening =
          status == StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE
              ? "PartialVMError with status "
                  + status
                  + " and message 'function not marked as view function'. "
              : "";
      throw new ApiException(ErrorCode.INVALID_INPUT, opening + result.status().describe(), status);
    }
    return result;
  }

  private <K> Page<K> page(
      Address address,
      boolean modules,
      Optional<StateKey> start,
      Optional<Long> limit,
      BiFunction<StateKey, Bytes, Map<K, Bytes>> select) {
    int size = Limits.page(limit, Limits.ACCOUNT_PAGE, Limits.ACCOUNT_PAGE);
    Map<K, Bytes> items = new LinkedHashMap<>();
    List<StateKey> next = new ArrayList<>(1);
    stored.scan(
        address,
        modules,
        start,
        (key, value) -> {
          Map<K, Bytes> selected = select.apply(key, value.data());
          if (!selected.isEmpty() && items.size() >= size) {
            next.add(key);
          } else {
            items.putAll(selected);
          }
          return next.isEmpty();
        });
    return new Page<>(items, next.stream().findFirst());
  }

  private ApiException absent(ErrorCode code, String kind, String by) {
    return ApiException.notFound(code, kind, by + " and Ledger version(" + stored.version() + ")");
  }

  private static String at(Address address) {
    return "Address(" + Names.of(address) + ")";
  }
}
