package dev.treadmill.rpc.rest;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.treadmill.execution.AccountState;
import dev.treadmill.execution.ViewResult;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.api.StateQueries;
import dev.treadmill.rpc.api.TableLookup;
import dev.treadmill.rpc.http.Request;
import dev.treadmill.rpc.http.Router;
import dev.treadmill.rpc.json.AbiJson;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.Optional;

/** The routes that read state, each at {@code ledger_version} if that is given. */
record StateRoutes(Api api) {
  private static final String CURSOR = "X-Aptos-Cursor";

  void addTo(Router router) {
    router
        .get("/v1/accounts/{address}", Reply.handler(this::account))
        .get("/v1/accounts/{address}/balance/{asset_type}", Reply.handler(this::balance))
        .get("/v1/accounts/{address}/resource/{resource_type}", Reply.handler(this::resource))
        .get("/v1/accounts/{address}/resources", Reply.handler(this::resources))
        .get("/v1/accounts/{address}/module/{module_name}", Reply.handler(this::module))
        .get("/v1/accounts/{address}/modules", Reply.handler(this::modules))
        .post("/v1/tables/{table_handle}/item", Reply.handler(this::tableItem))
        .post("/v1/tables/{table_handle}/raw_item", Reply.handler(this::rawTableItem))
        .post("/v1/experimental/state_values/raw", Reply.handler(this::rawItem))
        .post("/v1/view", Reply.handler(this::view));
  }

  private Reply account(Request request) {
    AccountState account = state(request).account(address(request));
    return Reply.of(() -> LedgerJson.account(account), account.encoded());
  }

  /** The one u64 that a fullnode sends as a JSON number. */
  private Reply balance(Request request) {
    Input name = request.path("asset_type").typed("string(AssetType)");
    if (!name.text().matches(".*::.*|(0x)?\\p{XDigit}+")
        || name.as(Asset::parse) instanceof Asset.Symbol) {
      name.tolerate("a coin's type or an asset's address");
    }
    long balance = state(request).balance(address(request), name.as(Asset::parse));
    return Reply.of(
        () -> JsonNodeFactory.instance.numberNode(new BigInteger(Json.u64(balance))),
        out -> out.u64(balance));
  }

  private Reply resource(Request request) {
    StateQueries state = state(request);
    StructTag type = InputChecks.structIn(request, "resource_type");
    Bytes resource = state.resource(address(request), type);
    return Reply.of(() -> new ValueJson(state.types()).resource(type, resource), resource);
  }

  private Reply resources(Request request) {
    StateQueries state = state(request);
    var page = state.resources(address(request), start(request), request.limit());
    return Reply.of(
            () -> new ValueJson(state.types()).resources(page.items()),
            out -> out.fixed(ResourceGroup.encode(page.items()).unwrap()))
        .withHeader(CURSOR, cursor(page));
  }

  private Reply module(Request request) {
    Bytes code =
        state(request)
            .module(
                new ModuleId(
                    address(request),
                    request
                        .path("module_name")
                        .typed("string(IdentifierWrapper)")
                        .as(Identifiers::require)));
    return Reply.of(() -> AbiJson.module(code), code);
  }

  private Reply modules(Request request) {
    var page = state(request).modules(address(request), start(request), request.limit());
    return Reply.of(
            () -> Json.array(page.items().values(), AbiJson::module),
            out -> BcsForms.modules(page.items(), out))
        .withHeader(CURSOR, cursor(page));
  }

  private Reply tableItem(Request request) {
    TableLookup item =
        TableLookup.of(state(request), request.path("table_handle").address(), request.json());
    return Reply.of(item::toJson, item.value());
  }

  private Reply rawTableItem(Request request) {
    Address handle = request.path("table_handle").address();
    Bytes key = request.json().get("key").hex();
    if (!Reply.wantsBcs(request)) {
      request.leniency().tolerate(onlyBcs("Get raw table item"));
    }
    Bytes value = state(request).tableItem(handle, key, key.toString());
    return Reply.of(() -> Json.text(value), value);
  }

  private Reply rawItem(Request request) {
    StateValue value = state(request).item(request.json().get("key").as(StateRoutes::stateKey));
    return Reply.of(
        () -> {
          throw onlyBcs("Get raw state value");
        },
        out -> value.write(out.uleb128(1)));
  }

  private static ApiException onlyBcs(String operation) {
    return new ApiException(
        ErrorCode.API_DISABLED,
        operation
            + " is not allowed. Only BCS is supported as an AcceptType. Send Accept: application/x-bcs.");
  }

  private static StateKey stateKey(String hex) {
    return BcsReader.decode(Hex.decode(hex), StateKey::read);
  }

  private Reply view(Request request) {
    StateQueries state = state(request);
    ViewResult result =
        state.view(
            request.hasMediaType("Content-Type", "application/x.aptos.view_function+bcs")
                ? ApiException.decoding("ViewRequest", request.body(), EntryFunction::read)
                : new TransactionInput(api.ledgerInfo().chainId(), state.types())
                    .call(request.json()));
    return Reply.of(
            () -> new ValueJson(state.types()).decodeAll(result.types(), result.values()),
            out -> out.list(result.values(), (value, to) -> to.fixed(value.unwrap())))
        .withHeader("X-Aptos-Gas-Used", Optional.of(Json.u64(result.gasUsed())));
  }

  private StateQueries state(Request request) {
    return api.state(request.u64("ledger_version"));
  }

  private static Address address(Request request) {
    return request.path("address").address();
  }

  private static Optional<StateKey> start(Request request) {
    return request
        .query("start")
        .map(cursor -> cursor.typed("string(StateKeyWrapper)").as(StateRoutes::stateKey));
  }

  private static Optional<String> cursor(StateQueries.Page<?> page) {
    return page.next().map(key -> Hex.encode(BcsWriter.encode(key::write)));
  }
}
