package dev.treadmill.rpc.operations;

import static dev.treadmill.rpc.operations.Parameter.optional;
import static dev.treadmill.rpc.operations.Parameter.required;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.ViewResult;
import dev.treadmill.rpc.api.Api;
import dev.treadmill.rpc.api.StateQueries;
import dev.treadmill.rpc.api.TableLookup;
import dev.treadmill.rpc.json.AbiJson;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.LedgerJson;
import dev.treadmill.rpc.json.TransactionInput;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.operations.Parameter.Kind;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.rpc.trace.SourceLines;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Identifiers;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code ledger_} operations that read state. */
final class StateOperations {
  static final Parameter ADDRESS = required("address", Kind.ADDRESS, "The account or object.");
  static final Parameter ASSET =
      optional(
          "asset",
          Kind.TEXT,
          "A token's symbol, a fungible asset's address, or a coin type. APT by default.");

  static final List<Parameter> TABLE_ITEM =
      List.of(
          required("handle", Kind.ADDRESS, "The table's handle."),
          required("key_type", Kind.TEXT, "The type of its keys."),
          required("value_type", Kind.TEXT, "The type of its values."),
          required("key", Kind.VALUE, "The key, as JSON."));

  private static final Parameter MODULE = required("name", Kind.TEXT, "The module's name.");
  private static final Parameter VERSION =
      optional("ledger_version", Kind.U64, "The version to read at. The latest by default.");

  private final Api api;

  private StateOperations(Api api) {
    this.api = api;
  }

  static List<Operation> of(Api api) {
    return new StateOperations(api).all();
  }

  private List<Operation> all() {
    return List.of(
        Operation.of(
            "ledger_getInfo",
            "The latest version and height, and the chain's time.",
            List.of(),
            call -> LedgerJson.info(api.ledgerInfo())),
        Operation.of(
            "ledger_getAccount",
            "An account's sequence number and authentication key.",
            List.of(ADDRESS, VERSION),
            call -> LedgerJson.account(state(call).account(call.address()))),
        Operation.of(
            "ledger_getBalance",
            "What an account holds of an asset, in its smallest unit.",
            List.of(ADDRESS, ASSET, VERSION),
            call -> Json.text(Json.u64(state(call).balance(call.address(), call.asset())))),
        Operation.of(
            "ledger_getResource",
            "One resource, decoded.",
            List.of(ADDRESS, required("type", Kind.TEXT, "The resource's type."), VERSION),
            this::resource),
        Operation.of(
            "ledger_getResources",
            "An account's resources, decoded.",
            List.of(ADDRESS, VERSION),
            this::resources),
        Operation.of(
            "ledger_getModule",
            "One module's bytecode and ABI.",
            List.of(ADDRESS, MODULE, VERSION),
            call -> AbiJson.module(state(call).module(module(call)))),
        Operation.of(
            "ledger_getSource",
            "A module's source, and each function's line and parameter names, as far as they were published.",
            List.of(ADDRESS, MODULE, VERSION),
            this::source),
        Operation.of(
            "ledger_getModules",
            "An account's modules, with their ABIs.",
            List.of(ADDRESS, VERSION),
            call ->
                Json.array(
                    whole(state(call).modules(call.address(), Optional.empty(), Optional.empty()))
                        .values(),
                    AbiJson::module)),
        Operation.of(
            "ledger_getTableItem",
            "The value under a key of a table.",
            Stream.concat(TABLE_ITEM.stream(), Stream.of(VERSION)).toList(),
            call ->
                TableLookup.of(state(call), call.get("handle").address(), call.parameters())
                    .toJson()),
        Operation.of(
            "ledger_view",
            "Calls a view function, and returns its results.",
            List.of(
                required("function", Kind.TEXT, "As in `0x1::coin::balance`."),
                optional("type_arguments", Kind.LIST, "Types, as text."),
                optional("arguments", Kind.LIST, "Values, as JSON."),
                VERSION),
            this::view));
  }

  private JsonNode resource(Call call) {
    StateQueries state = state(call);
    StructTag type = call.get("type").as(StructTag::parse);
    return new ValueJson(state.types()).resource(type, state.resource(call.address(), type));
  }

  private JsonNode resources(Call call) {
    StateQueries state = state(call);
    return new ValueJson(state.types())
        .resources(whole(state.resources(call.address(), Optional.empty(), Optional.empty())));
  }

  private JsonNode source(Call call) {
    StateQueries state = state(call);
    ModuleId module = module(call);
    return new SourceLines(state.types()).describe(module, state.module(module));
  }

  private static ModuleId module(Call call) {
    return new ModuleId(call.address(), call.get("name").as(Identifiers::require));
  }

  private JsonNode view(Call call) {
    StateQueries state = state(call);
    ViewResult result =
        state.view(
            new TransactionInput(api.ledgerInfo().chainId(), state.types())
                .call(call.parameters()));
    return new ValueJson(state.types()).decodeAll(result.types(), result.values());
  }

  private StateQueries state(Call call) {
    return api.state(call.u64(VERSION.name()));
  }

  private static <K> Map<K, Bytes> whole(StateQueries.Page<K> page) {
    if (page.next().isPresent()) {
      throw ApiException.invalid(
          "The account has more than "
              + Limits.ACCOUNT_PAGE
              + " of these. Page through them with the REST API.");
    }
    return page.items();
  }
}
