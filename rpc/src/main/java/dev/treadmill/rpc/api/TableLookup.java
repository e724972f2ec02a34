package dev.treadmill.rpc.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.rpc.json.Input;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.json.ValueInput;
import dev.treadmill.rpc.json.ValueJson;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;

/** A table item that was asked for by {@code key_type}, {@code value_type} and {@code key}. */
public record TableLookup(MoveState types, TypeTag valueType, Bytes value) {
  public static TableLookup of(StateQueries state, Address handle, Input request) {
    TypeTag valueType = request.get("value_type").type();
    Bytes key =
        new ValueInput(state.types()).encode(request.get("key_type").type(), request.get("key"));
    return new TableLookup(
        state.types(),
        valueType,
        state.tableItem(handle, key, Json.toText(request.get("key").json())));
  }

  public JsonNode toJson() {
    try {
      return new ValueJson(types).decode(valueType, value);
    } catch (BcsException | StatusException misfit) {
      throw ApiException.invalid("The item is not a " + valueType + ". " + misfit.getMessage());
    }
  }
}
