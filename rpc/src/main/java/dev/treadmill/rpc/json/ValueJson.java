package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.vm.Closure;
import dev.treadmill.move.vm.MoveType;
import dev.treadmill.move.vm.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.bcs.BcsException;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Map;

/** Move values from BCS to the REST API's JSON. {@link ValueInput} goes the other way. */
public record ValueJson(MoveState state) {
  static final String VARIANT = "__variant__";

  /**
   * Decodes one value.
   *
   * @throws BcsException if the bytes are no value of the type
   */
  public JsonNode decode(TypeTag type, Bytes bytes) {
    MoveType loaded = state.type(type);
    return render(loaded, loaded.decode(bytes.unwrap()));
  }

  public ArrayNode decodeAll(List<TypeTag> types, List<Bytes> values) {
    ArrayNode array = Json.array();
    for (int i = 0; i < types.size(); i++) {
      array.add(decode(types.get(i), values.get(i)));
    }
    return array;
  }

  /** History stays readable, as bytes, even where its types have been replaced by force. */
  public JsonNode decodeOrHex(TypeTag type, Bytes bytes) {
    try {
      return decode(type, bytes);
    } catch (BcsException | StatusException misfit) {
      return Json.text(bytes);
    }
  }

  public ObjectNode resource(StructTag type, Bytes bytes) {
    return Json.object().put("type", Names.of(type)).set("data", decodeOrHex(type, bytes));
  }

  public ArrayNode resources(Map<StructTag, Bytes> resources) {
    return Json.array(resources.entrySet(), entry -> resource(entry.getKey(), entry.getValue()));
  }

  /** Renders a live value. Integers too wide for a JavaScript number become strings. */
  public JsonNode render(MoveType type, Value value) {
    return switch (type.kind()) {
      case BOOL -> JsonNodeFactory.instance.booleanNode(value.asBool());
      case U8, U16, U32, I8, I16, I32 -> JsonNodeFactory.instance.numberNode(value.asLong());
      case U64 -> Json.text(Json.u64(value.asLong()));
      case U128, U256, I64, I128, I256 -> Json.text(value.asInteger(type.kind()));
      case ADDRESS -> Json.text(Names.of(value.asAddress()));
      case SIGNER -> Json.text(Names.of(value.asSigner().account()));
      case VECTOR ->
          type.element().kind() == MoveType.Kind.U8
              ? Json.text(Hex.encode(value.asBytes()))
              : Json.array(value.elements(), element -> render(type.element(), element));
      case STRUCT ->
          type.isFramework("string", "String") ? Json.text(value.asString()) : struct(type, value);
      case FUNCTION -> closure(value.asClosure());
      case REFERENCE, MUTABLE_REFERENCE -> render(type.dereference(), value.dereference());
    };
  }

  private ObjectNode struct(MoveType type, Value value) {
    MoveType.Variant variant = type.variants().get(type.isEnum() ? value.variant() : 0);
    ObjectNode json = Json.object();
    if (type.isEnum()) {
      json.put(VARIANT, variant.name());
    }
    for (int i = 0; i < variant.fields().size(); i++) {
      MoveType.Field field = variant.fields().get(i);
      json.set(field.name(), render(field.type(), value.field(i)));
    }
    return json;
  }

  private ObjectNode closure(Closure closure) {
    ObjectNode json = Json.object().put("__fun_name__", Names.of(closure.function()));
    if (!closure.typeArguments().isEmpty()) {
      json.set(
          "__ty_args__", Json.array(closure.typeArguments(), type -> Json.text(Names.of(type))));
    }
    json.put("__mask__", Long.toBinaryString(closure.mask()));
    List<MoveType> types = state.capturedTypes(closure);
    for (int i = 0; i < types.size(); i++) {
      json.withArrayProperty("__captured__").add(render(types.get(i), closure.captured().get(i)));
    }
    return json;
  }
}
