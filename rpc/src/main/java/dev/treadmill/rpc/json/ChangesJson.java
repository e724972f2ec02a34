package dev.treadmill.rpc.json;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Memo;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.TableTypes;
import dev.treadmill.types.state.Write;
import java.util.List;
import java.util.Optional;

/** A write set as the REST API's {@code changes}: by resource, whatever group it is stored in. */
final class ChangesJson {
  /** Of a member and its JSON together. A larger one is rendered each time. */
  private static final int MAX_KEPT_BYTES = 2 << 10;

  private final ValueJson values;

  /** A write to one member of a group lists them all, and most are as they were the last time. */
  private final Memo<Bytes, byte[]> members;

  ChangesJson(ValueJson values) {
    this(values, new Memo<>(1024));
  }

  private ChangesJson(ValueJson values, Memo<Bytes, byte[]> members) {
    this.values = values;
    this.members = members;
  }

  /** For a state with the same code, where what was rendered here still holds. */
  ChangesJson over(ValueJson other) {
    return new ChangesJson(other, members);
  }

  void write(TransactionOutput output, JsonWriter out) {
    out.beginArray();
    for (Write write : output.writes().writes()) {
      Optional<Bytes> data = write.value().map(StateValue::data);
      if (write.key() instanceof StateKey.Code code) {
        module(code, data, out);
      } else if (write.key() instanceof StateKey.TableItem item) {
        tableItem(item, data, output.tables(), out);
      } else if (write.key() instanceof StateKey.Typed typed) {
        resources(typed, data, out);
      }
    }
    out.endArray();
  }

  private void resources(StateKey.Typed key, Optional<Bytes> data, JsonWriter out) {
    int start = out.position();
    begin(key, data.isPresent() ? "write_resource" : "delete_resource", out);
    out.name("address").address(key.address());
    if (data.isEmpty()) {
      out.name("resource").plain(Names.of(key.type())).endObject();
    } else if (key instanceof StateKey.Resource) {
      values.writeResource(key.type(), data.get(), out.name("data")).endObject();
    } else {
      byte[] opening = out.name("data").since(start);
      out.rewind(start);
      for (Bytes member : ResourceGroup.decode(data.get()).encodedMembers()) {
        member(member, out.raw(opening));
        out.endObject();
      }
    }
  }

  private void member(Bytes encoded, JsonWriter out) {
    byte[] known = members.find(encoded);
    if (known != null) {
      out.raw(known);
      return;
    }
    int start = out.position();
    BcsReader in = new BcsReader(encoded.unwrap());
    values.writeResource(StructTag.readBare(in), in.bytes(), out);
    if (encoded.length() + out.position() - start <= MAX_KEPT_BYTES) {
      members.keep(encoded, out.since(start));
    }
  }

  private static void module(StateKey.Code key, Optional<Bytes> data, JsonWriter out) {
    begin(key, data.isPresent() ? "write_module" : "delete_module", out);
    out.name("address").address(key.module().address());
    if (data.isPresent()) {
      out.name("data").tree(AbiJson.module(data.get()));
    } else {
      out.name("module").plain(Names.of(key.module()));
    }
    out.endObject();
  }

  private void tableItem(
      StateKey.TableItem item, Optional<Bytes> data, List<TableTypes> tables, JsonWriter out) {
    begin(item, data.isPresent() ? "write_table_item" : "delete_table_item", out);
    out.name("handle").hex(item.handle().toArray()).name("key").hex(item.key());
    data.ifPresent(value -> out.name("value").hex(value));
    tables.stream()
        .filter(table -> table.handle().equals(item.handle()))
        .findFirst()
        .ifPresent(table -> decodedItem(table, item.key(), data, out.name("data")));
    out.endObject();
  }

  private void decodedItem(TableTypes table, Bytes key, Optional<Bytes> data, JsonWriter out) {
    out.beginObject().name("key_type").plain(Names.of(table.key()));
    values.writeOrHex(table.key(), key, out.name("key"));
    if (data.isPresent()) {
      out.name("value_type").plain(Names.of(table.value()));
      values.writeOrHex(table.value(), data.get(), out.name("value"));
    }
    out.endObject();
  }

  private static void begin(StateKey key, String type, JsonWriter out) {
    out.beginObject().name("type").plain(type).name("state_key_hash").hex(key.hash());
  }
}
