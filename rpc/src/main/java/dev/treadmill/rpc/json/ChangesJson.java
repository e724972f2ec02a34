package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Write;
import java.util.List;
import java.util.Optional;

/** A write set as the REST API's {@code changes}: by resource, whatever group it is stored in. */
record ChangesJson(ValueJson values) {
  ArrayNode of(TransactionOutput output) {
    ArrayNode changes = Json.array();
    for (Write write : output.writes().writes()) {
      Optional<Bytes> data = write.value().map(StateValue::data);
      if (write.key() instanceof StateKey.Code code) {
        changes.add(module(code, data));
      } else if (write.key() instanceof StateKey.TableItem item) {
        changes.add(tableItem(item, data, output.tables()));
      } else if (write.key() instanceof StateKey.Typed typed) {
        addResources(changes, typed, data);
      }
    }
    return changes;
  }

  private void addResources(ArrayNode changes, StateKey.Typed key, Optional<Bytes> data) {
    ObjectNode base = change(key, "resource", data).put("address", Names.of(key.address()));
    if (data.isEmpty()) {
      changes.add(base.put("resource", Names.of(key.type())));
    } else {
      key.resources(data.get())
          .forEach(
              (type, bytes) ->
                  changes.add(
                      base.deepCopy().<ObjectNode>set("data", values.resource(type, bytes))));
    }
  }

  private static ObjectNode module(StateKey.Code key, Optional<Bytes> data) {
    ObjectNode json = change(key, "module", data).put("address", Names.of(key.module().address()));
    return data.isEmpty()
        ? json.put("module", Names.of(key.module()))
        : json.set("data", AbiJson.module(data.get()));
  }

  private ObjectNode tableItem(
      StateKey.TableItem item, Optional<Bytes> data, List<TableTypes> tables) {
    ObjectNode json =
        change(item, "table_item", data)
            .put("handle", item.handle().toLongString())
            .put("key", item.key().toString());
    data.ifPresent(value -> json.put("value", value.toString()));
    for (TableTypes table : tables) {
      if (table.handle().equals(item.handle())) {
        ObjectNode decoded = json.putObject("data").put("key_type", Names.of(table.key()));
        decoded.set("key", values.decodeOrHex(table.key(), item.key()));
        data.ifPresent(
            value ->
                decoded
                    .put("value_type", Names.of(table.value()))
                    .set("value", values.decodeOrHex(table.value(), value)));
      }
    }
    return json;
  }

  private static ObjectNode change(StateKey key, String kind, Optional<Bytes> data) {
    return Json.object()
        .put("type", (data.isPresent() ? "write_" : "delete_") + kind)
        .put("state_key_hash", key.hash().toString());
  }
}
