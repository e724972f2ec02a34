package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.execution.MoveState;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Map;

/** Move values from the REST API's JSON to BCS, checked against their type on the way. */
public record ValueInput(MoveState state) {
  public Bytes encode(TypeTag type, Input input) {
    MoveType loaded = load(type);
    Input value = input.asValue();
    if (!isObject(loaded)) {
      return Bytes.wrap(BcsWriter.encode(out -> write(loaded, value, out)));
    }
    // A fullnode takes an object as its address, but as a struct when it is inside another value.
    if (!value.json().isObject()) {
      return Bytes.wrap(value.address().toArray());
    }
    value.tolerate("an address");
    return Bytes.wrap(BcsWriter.encode(out -> writeFields(loaded.fields(), value, out)));
  }

  /** Refuses a type that the chain does not have. */
  public MoveType load(TypeTag type) {
    try {
      return state.type(type);
    } catch (StatusException e) {
      throw ApiException.invalid("Cannot load the type " + type + ". " + e.detail());
    }
  }

  private static void write(MoveType type, Input input, BcsWriter out) {
    switch (type.kind()) {
      case BOOL -> out.bool(input.bool());
      case ADDRESS -> input.address().write(out);
      case VECTOR -> writeVector(type.element(), input, out);
      case STRUCT -> writeStruct(type, input, out);
      case SIGNER, FUNCTION, REFERENCE, MUTABLE_REFERENCE ->
          throw ApiException.invalid("A " + type + " cannot be given as JSON.");
      default -> {
        int bits = Integer.parseInt(type.kind().name().substring(1));
        out.integer(input.integer(bits, type.kind().isSigned()), bits / Byte.SIZE);
      }
    }
  }

  private static void writeVector(MoveType element, Input input, BcsWriter out) {
    if (element.kind() == ValueKind.U8 && !input.json().isArray()) {
      out.bytes(input.hex());
    } else {
      if (element.kind() == ValueKind.U8) {
        input.tolerate("a string of hex digits");
      }
      out.list(input.list(each -> each), (each, to) -> write(element, each, to));
    }
  }

  private static void writeStruct(MoveType type, Input input, BcsWriter out) {
    if (type.isFramework("string", "String")) {
      out.string(input.text());
    } else if (isObject(type) && input.json().isTextual()) {
      input.tolerate("of the form {\"inner\": address}");
      input.address().write(out);
    } else if (type.isEnum() && type.isFramework("option", "Option") && input.json().has("vec")) {
      writeVector(type.typeArguments().get(0), input.get("vec"), out);
    } else if (type.isEnum()) {
      input.tolerate("sent in BCS, as it is an enum");
      List<String> names = type.variants().stream().map(MoveType.Variant::name).toList();
      Input name = input.get(ValueJson.VARIANT);
      int index = names.indexOf(name.text());
      if (index < 0) {
        throw name.wrong("one of " + names);
      }
      writeFields(type.variants().get(index).fields(), input, out.uleb128(index));
    } else {
      writeFields(type.fields(), input, out);
    }
  }

  private static boolean isObject(MoveType type) {
    return type.kind() == ValueKind.STRUCT && type.isFramework("object", "Object");
  }

  private static void writeFields(List<MoveType.Field> fields, Input input, BcsWriter out) {
    fields.forEach(field -> write(field.type(), input.get(field.name()), out));
    List<String> names = fields.stream().map(MoveType.Field::name).toList();
    for (Map.Entry<String, JsonNode> member : input.json().properties()) {
      if (!names.contains(member.getKey()) && !member.getKey().equals(ValueJson.VARIANT)) {
        throw ApiException.invalid(
            "'" + input.name() + "' has no field '" + member.getKey() + "'. It has " + names + ".");
      }
    }
  }
}
