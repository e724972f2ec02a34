package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Memo;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Move values from BCS to the REST API's JSON. {@link ValueInput} goes the other way. */
public final class ValueJson {
  static final String VARIANT = "__variant__";

  private static final int USUAL_BYTES = 256;

  private record Loaded(MoveType type, String name) {}

  private final MoveState state;
  private final Memo<TypeTag, Loaded> types;
  private final Function<TypeTag, Loaded> loader;

  public ValueJson(MoveState state) {
    this(state, new Memo<>(256));
  }

  private ValueJson(MoveState state, Memo<TypeTag, Loaded> types) {
    this.state = state;
    this.types = types;
    this.loader = tag -> new Loaded(state.type(tag), Names.of(tag));
  }

  /**
   * Decodes one value.
   *
   * @throws BcsException if the bytes are no value of the type
   */
  public JsonNode decode(TypeTag type, Bytes bytes) {
    return Json.thaw(write(type, bytes, new JsonWriter(USUAL_BYTES)).toNode());
  }

  /** History stays readable, as bytes, even where its types have been replaced by force. */
  public JsonNode decodeOrHex(TypeTag type, Bytes bytes) {
    return Json.thaw(writeOrHex(type, bytes, new JsonWriter(USUAL_BYTES)).toNode());
  }

  /** The result is {@link Json#thaw frozen}. */
  public JsonNode decodeAll(List<TypeTag> tags, List<Bytes> values) {
    return writeAll(tags, values, new JsonWriter(USUAL_BYTES)).toNode();
  }

  /** The result is {@link Json#thaw frozen}. */
  public JsonNode resource(StructTag type, Bytes bytes) {
    return writeResource(type, bytes, new JsonWriter(USUAL_BYTES)).toNode();
  }

  public ArrayNode resources(Map<StructTag, Bytes> resources) {
    return Json.array(resources.entrySet(), entry -> resource(entry.getKey(), entry.getValue()));
  }

  /** Renders a live value. */
  public JsonNode render(MoveType type, Value value) {
    return Json.thaw(write(type, value, new JsonWriter(USUAL_BYTES)).toNode());
  }

  /** For a state with the same code, where the types that were loaded here still hold. */
  ValueJson over(MoveState other) {
    return new ValueJson(other, types);
  }

  JsonWriter writeAll(List<TypeTag> tags, List<Bytes> values, JsonWriter out) {
    out.beginArray();
    for (int i = 0; i < tags.size(); i++) {
      write(tags.get(i), values.get(i), out);
    }
    return out.endArray();
  }

  JsonWriter writeResource(StructTag type, Bytes bytes, JsonWriter out) {
    return writeTyped(type, bytes, out.beginObject()).endObject();
  }

  /** Writes the members {@code type} and {@code data}. */
  JsonWriter writeTyped(TypeTag tag, Bytes bytes, JsonWriter out) {
    int start = out.position();
    try {
      Loaded loaded = types.get(tag, loader);
      out.name("type").plain(loaded.name()).name("data");
      return write(loaded.type(), loaded.type().decode(bytes.unwrap()), out);
    } catch (BcsException | StatusException misfit) {
      out.rewind(start);
      return out.name("type").plain(Names.of(tag)).name("data").hex(bytes);
    }
  }

  JsonWriter writeOrHex(TypeTag type, Bytes bytes, JsonWriter out) {
    int start = out.position();
    try {
      return write(type, bytes, out);
    } catch (BcsException | StatusException misfit) {
      out.rewind(start);
      return out.hex(bytes);
    }
  }

  private JsonWriter write(TypeTag tag, Bytes bytes, JsonWriter out) {
    MoveType type = types.get(tag, loader).type();
    return write(type, type.decode(bytes.unwrap()), out);
  }

  /** Integers too wide for a JavaScript number become strings. */
  private JsonWriter write(MoveType type, Value value, JsonWriter out) {
    return switch (type.kind()) {
      case BOOL -> out.bool(value.asBool());
      case U8, U16, U32, I8, I16, I32 -> out.number(value.asLong());
      case U64 -> out.u64(value.asLong());
      case U128, U256, I64, I128, I256 -> out.integer(value.asInteger(type.kind()));
      case ADDRESS -> out.address(value.asAddress());
      case SIGNER -> out.address(value.asSigner().account());
      case VECTOR -> vector(type.element(), value, out);
      case STRUCT ->
          type.isFramework("string", "String")
              ? out.text(value.asString())
              : struct(type, value, out);
      case FUNCTION -> closure(value.asClosure(), out);
      case REFERENCE, MUTABLE_REFERENCE -> write(type.dereference(), value.dereference(), out);
    };
  }

  private JsonWriter vector(MoveType element, Value value, JsonWriter out) {
    if (element.kind() == ValueKind.U8) {
      return out.hex(value.asBytes());
    }
    out.beginArray();
    for (Value each : value.elements()) {
      write(element, each, out);
    }
    return out.endArray();
  }

  private JsonWriter struct(MoveType type, Value value, JsonWriter out) {
    if (type.isEnum() && type.isFramework("option", "Option")) {
      // A fullnode keeps the JSON from before it was an enum.
      MoveType content = type.typeArguments().get(0);
      return vector(
              content, Value.vector(content.kind(), value.fields()), out.beginObject().name("vec"))
          .endObject();
    }
    MoveType.Variant variant = type.variants().get(type.isEnum() ? value.variant() : 0);
    out.beginObject();
    if (type.isEnum()) {
      out.name(VARIANT).plain(variant.name());
    }
    List<MoveType.Field> fields = variant.fields();
    for (int i = 0, count = fields.size(); i < count; i++) {
      int index = variant.byName().get(i); // A fullnode sorts them.
      MoveType.Field field = fields.get(index);
      write(field.type(), value.field(index), out.name(field.name()));
    }
    return out.endObject();
  }

  private JsonWriter closure(Closure closure, JsonWriter out) {
    out.beginObject().name("__fun_name__").plain(Names.of(closure.function()));
    if (!closure.typeArguments().isEmpty()) {
      out.name("__ty_args__")
          .array(closure.typeArguments(), (type, to) -> to.plain(Names.of(type)));
    }
    out.name("__mask__").plain(Long.toBinaryString(closure.mask()));
    List<MoveType> captured = state.capturedTypes(closure);
    if (!captured.isEmpty()) {
      out.name("__captured__").beginArray();
      for (int i = 0; i < captured.size(); i++) {
        write(captured.get(i), closure.captured().get(i), out);
      }
      out.endArray();
    }
    return out.endObject();
  }
}
