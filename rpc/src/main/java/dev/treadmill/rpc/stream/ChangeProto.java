package dev.treadmill.rpc.stream;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.proto.aptos.WriteSetChange;
import java.util.Locale;

/** One of the REST API's {@code changes} in the stream's messages. */
final class ChangeProto {
  private ChangeProto() {}

  static WriteSetChange of(JsonNode json) {
    var type =
        WriteSetChange.Type.valueOf("TYPE_" + json.path("type").asText().toUpperCase(Locale.ROOT));
    WriteSetChange.Builder out = WriteSetChange.newBuilder().setType(type);
    ByteString keyHash = MoveProto.bytes(json.path("state_key_hash"));
    String address = json.path("address").asText();
    JsonNode data = json.path("data");
    switch (type) {
      case TYPE_WRITE_MODULE ->
          out.getWriteModuleBuilder()
              .setStateKeyHash(keyHash)
              .setAddress(address)
              .setData(MoveProto.module(data));
      case TYPE_DELETE_MODULE ->
          out.getDeleteModuleBuilder()
              .setStateKeyHash(keyHash)
              .setAddress(address)
              .setModule(MoveProto.moduleId(json.path("module").asText()));
      case TYPE_WRITE_RESOURCE ->
          out.getWriteResourceBuilder()
              .setStateKeyHash(keyHash)
              .setAddress(address)
              .setType(MoveProto.struct(data.path("type").asText()))
              .setTypeStr(data.path("type").asText())
              .setData(Json.toText(data.path("data")));
      case TYPE_DELETE_RESOURCE ->
          out.getDeleteResourceBuilder()
              .setStateKeyHash(keyHash)
              .setAddress(address)
              .setType(MoveProto.struct(json.path("resource").asText()))
              .setTypeStr(json.path("resource").asText());
      case TYPE_WRITE_TABLE_ITEM ->
          out.getWriteTableItemBuilder()
              .setStateKeyHash(keyHash)
              .setHandle(json.path("handle").asText())
              .setKey(json.path("key").asText())
              .getDataBuilder()
              .setKey(Json.toText(data.path("key")))
              .setKeyType(data.path("key_type").asText())
              .setValue(Json.toText(data.path("value")))
              .setValueType(data.path("value_type").asText());
      case TYPE_DELETE_TABLE_ITEM ->
          out.getDeleteTableItemBuilder()
              .setStateKeyHash(keyHash)
              .setHandle(json.path("handle").asText())
              .setKey(json.path("key").asText())
              .getDataBuilder()
              .setKey(Json.toText(data.path("key")))
              .setKeyType(data.path("key_type").asText());
      default -> throw new IllegalStateException(type + " is no kind of change.");
    }
    return out.build();
  }
}
