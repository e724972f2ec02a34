package dev.treadmill.rpc.grpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.ListValue;
import com.google.protobuf.Message;
import com.google.protobuf.NullValue;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Hex;
import java.util.List;
import java.util.Map;

/**
 * Converts between protobuf messages and the JSON of operations, field by field of the same name.
 * It differs from protobuf's own mapping where the REST API does: bytes are hex.
 */
public final class ProtoJson {
  private ProtoJson() {}

  /** Leaves out only the fields that can tell that they were not set. */
  public static JsonNode toJson(Message message) {
    if (message instanceof Value value) {
      return toJson(value);
    }
    ObjectNode json = Json.object();
    if (message instanceof Struct struct) {
      struct.getFieldsMap().forEach((name, value) -> json.set(name, toJson(value)));
      return json;
    }
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      if (field.isMapField()) {
        ObjectNode entries = json.putObject(field.getName());
        for (Object entry : (List<?>) message.getField(field)) {
          JsonNode pair = toJson((Message) entry);
          entries.set(pair.get("key").asText(), pair.get("value"));
        }
      } else if (field.isRepeated()) {
        json.set(
            field.getName(),
            Json.array((List<?>) message.getField(field), element -> toJson(field, element)));
      } else if (!field.hasPresence() || message.hasField(field)) {
        json.set(field.getName(), toJson(field, message.getField(field)));
      }
    }
    return json;
  }

  /** Fills a message from a result. A member without a field is a fault in the schema. */
  public static Message fromJson(JsonNode json, Message.Builder builder) {
    return message(Json.thaw(json), builder);
  }

  private static Message message(JsonNode json, Message.Builder builder) {
    Descriptor type = builder.getDescriptorForType();
    if (type.equals(Value.getDescriptor())) {
      return value(json);
    }
    if (type.equals(Struct.getDescriptor())) {
      return value(json).getStructValue();
    }
    if (type.getName().endsWith("Reply")) {
      set(builder, type.getFields().get(0), json);
      return builder.build();
    }
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      FieldDescriptor field = type.findFieldByName(member.getKey());
      if (field == null) {
        throw new IllegalStateException(
            type.getFullName() + " has no field " + member.getKey() + ".");
      }
      if (!member.getValue().isNull()) {
        set(builder, field, member.getValue());
      }
    }
    return builder.build();
  }

  private static void set(Message.Builder builder, FieldDescriptor field, JsonNode json) {
    if (field.isMapField()) {
      for (Map.Entry<String, JsonNode> entry : json.properties()) {
        builder.addRepeatedField(
            field,
            convert(
                builder,
                field,
                Json.object().put("key", entry.getKey()).set("value", entry.getValue())));
      }
    } else if (field.isRepeated()) {
      json.forEach(element -> builder.addRepeatedField(field, convert(builder, field, element)));
    } else {
      builder.setField(field, convert(builder, field, json));
    }
  }

  private static Object convert(Message.Builder parent, FieldDescriptor field, JsonNode json) {
    return switch (field.getType()) {
      case UINT64 -> Long.parseUnsignedLong(json.asText());
      case UINT32 -> json.asInt();
      case BOOL -> json.asBoolean();
      case STRING -> json.asText();
      case BYTES -> ByteString.copyFrom(Hex.decode(json.asText()));
      case MESSAGE -> message(json, parent.newBuilderForField(field));
      default -> throw unsupported(field);
    };
  }

  private static JsonNode toJson(FieldDescriptor field, Object value) {
    return switch (field.getType()) {
      case UINT64 -> Json.text(Json.u64((Long) value));
      case UINT32 -> JsonNodeFactory.instance.numberNode((Integer) value);
      case BOOL -> JsonNodeFactory.instance.booleanNode((Boolean) value);
      case STRING -> Json.text(value);
      case BYTES -> Json.text(Hex.encode(((ByteString) value).toByteArray()));
      case MESSAGE -> toJson((Message) value);
      default -> throw unsupported(field);
    };
  }

  private static JsonNode toJson(Value value) {
    return switch (value.getKindCase()) {
      case STRING_VALUE -> Json.text(value.getStringValue());
      case BOOL_VALUE -> JsonNodeFactory.instance.booleanNode(value.getBoolValue());
      case NUMBER_VALUE -> number(value.getNumberValue());
      case LIST_VALUE -> Json.array(value.getListValue().getValuesList(), ProtoJson::toJson);
      case STRUCT_VALUE -> toJson(value.getStructValue());
      case NULL_VALUE, KIND_NOT_SET -> NullNode.instance;
    };
  }

  /** Protobuf has only doubles here; those that hold an integer exactly become one. */
  private static JsonNode number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 0x1p53
        ? JsonNodeFactory.instance.numberNode((long) value)
        : JsonNodeFactory.instance.numberNode(value);
  }

  private static Value value(JsonNode json) {
    Value.Builder value = Value.newBuilder();
    switch (json.getNodeType()) {
      case STRING -> value.setStringValue(json.textValue());
      case BOOLEAN -> value.setBoolValue(json.booleanValue());
      case NUMBER -> value.setNumberValue(json.doubleValue());
      case ARRAY -> {
        ListValue.Builder list = value.getListValueBuilder();
        json.forEach(element -> list.addValues(value(element)));
      }
      case OBJECT -> {
        Struct.Builder struct = value.getStructValueBuilder();
        json.properties()
            .forEach(member -> struct.putFields(member.getKey(), value(member.getValue())));
      }
      default -> value.setNullValue(NullValue.NULL_VALUE);
    }
    return value.build();
  }

  private static IllegalStateException unsupported(FieldDescriptor field) {
    return new IllegalStateException(field.getFullName() + " has a type without a JSON form.");
  }
}
