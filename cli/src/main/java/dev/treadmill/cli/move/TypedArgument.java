package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An argument as {@code aptos move} writes it: {@code u64:5}, {@code string:hello}, or with a JSON
 * array for a vector, {@code u8:[1,2]}.
 *
 * @param type null for {@code raw}, which is BCS already
 */
record TypedArgument(String text, @Nullable TypeTag type, Bytes bcs) {
  private static final String KINDS = "address, bool, hex, raw, string, u8 to u256, and i8 to i256";
  private static final TypeTag BYTES = new TypeTag.Vector(TypeTag.Primitive.U8);

  static TypedArgument parse(String text, Function<String, Address> addresses) {
    int colon = text.indexOf(':');
    try {
      if (colon < 0) {
        throw new IllegalArgumentException(
            "Write TYPE:VALUE, as in u64:5. The types are " + KINDS + ".");
      }
      String kind = text.substring(0, colon).toLowerCase(Locale.ROOT);
      String value = text.substring(colon + 1);
      if (kind.equals("raw")) {
        return new TypedArgument(text, null, Bytes.fromHex(value));
      }
      Scalar scalar = new Scalar(kind, addresses);
      TypeTag type = scalar.type();
      JsonNode array = value.startsWith("[") ? arrayOf(kind, value) : null;
      JsonNode json = array == null ? Json.text(value) : array;
      int depth = depthOf(json);
      for (int i = 0; i < depth; i++) {
        type = new TypeTag.Vector(type);
      }
      return new TypedArgument(
          text, type, Bytes.wrap(BcsWriter.encode(out -> write(json, depth, scalar, out))));
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE, "Cannot read the argument '" + text + "'. " + e.getMessage());
    }
  }

  /** Null for a string that merely starts with a bracket. */
  private static @Nullable JsonNode arrayOf(String kind, String value) {
    // Numbers and addresses may go without quotes, which JSON would not allow for all of them.
    String json =
        kind.equals("string")
            ? value
            : value.replace("\"", "").replaceAll("[^\\[\\],\\s]+", "\"$0\"");
    try {
      return Json.parse(json.getBytes(UTF_8));
    } catch (IllegalArgumentException e) {
      if (kind.equals("string")) {
        return null;
      }
      throw new IllegalArgumentException("A vector is written like [1,2,3].", e);
    }
  }

  private static int depthOf(JsonNode json) {
    int inner = 0;
    for (JsonNode element : json) {
      inner = Math.max(inner, depthOf(element));
    }
    return json.isArray() ? 1 + inner : 0;
  }

  private static void write(JsonNode json, int depth, Scalar scalar, BcsWriter out) {
    if (json.isArray() ? depth == 0 : depth > 0 || !json.isTextual()) {
      throw new IllegalArgumentException("The elements of a vector must all be alike.");
    }
    if (depth == 0) {
      scalar.write(json.asText(), out);
    } else {
      out.uleb128(json.size());
      json.forEach(element -> write(element, depth - 1, scalar, out));
    }
  }

  private record Scalar(String kind, Function<String, Address> addresses) {
    TypeTag type() {
      if (kind.equals("hex") || kind.equals("string")) {
        return kind.equals("hex") ? BYTES : StructTag.framework("string", "String");
      }
      if (!kind.matches("address|bool|[ui](8|16|32|64|128|256)")) {
        throw new IllegalArgumentException("The types are " + KINDS + ".");
      }
      return TypeTag.parse(kind);
    }

    void write(String value, BcsWriter out) {
      switch (kind) {
        case "address" -> addresses.apply(value).write(out);
        case "hex" -> out.bytes(Bytes.fromHex(value));
        case "string" -> out.string(value);
        case "bool" -> {
          if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException("A bool is true or false.");
          }
          out.bool(value.equals("true"));
        }
        default -> writeInteger(value, out);
      }
    }

    private void writeInteger(String value, BcsWriter out) {
      int bits = Integer.parseInt(kind.substring(1));
      boolean signed = kind.startsWith("i");
      BigInteger max = BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits).subtract(BigInteger.ONE);
      BigInteger min = signed ? max.not() : BigInteger.ZERO;
      BigInteger number =
          value.matches("-?[0-9][0-9_]{0,110}") ? new BigInteger(value.replace("_", "")) : null;
      if (number == null || number.compareTo(min) < 0 || number.compareTo(max) > 0) {
        throw new IllegalArgumentException(
            kind + " takes a whole number from " + min + " to " + max + ".");
      }
      out.integer(number, bits / Byte.SIZE);
    }
  }

  /** This argument as the node's JSON for a parameter, which it must fit to the byte. */
  JsonNode as(TypeTag parameter) {
    try {
      if (type == null || fits(type, parameter)) {
        return BcsReader.decode(bcs.unwrap(), in -> read(parameter, in));
      }
    } catch (BcsException e) {
      throw mismatch(parameter, " " + e.getMessage());
    }
    throw mismatch(parameter, "");
  }

  private CommandException mismatch(TypeTag parameter, String detail) {
    return new CommandException(
        CommandException.USAGE,
        "The argument '"
            + text
            + "' is not the "
            + parameter
            + " that the function takes there."
            + detail);
  }

  private static boolean fits(TypeTag given, TypeTag parameter) {
    TypeTag written = layoutOf(given);
    TypeTag wanted = layoutOf(parameter);
    if (written instanceof TypeTag.Vector a && wanted instanceof TypeTag.Vector b) {
      return fits(a.element(), b.element());
    }
    return written.equals(wanted);
  }

  /** What one of the structs that a call can pass looks like in BCS; any other type itself. */
  private static TypeTag layoutOf(TypeTag type) {
    return switch (frameworkName(type)) {
      case "string::String" -> BYTES;
      case "object::Object" -> TypeTag.Primitive.ADDRESS;
      case "option::Option" -> new TypeTag.Vector(((StructTag) type).arguments().get(0));
      case "fixed_point32::FixedPoint32" -> TypeTag.Primitive.U64;
      case "fixed_point64::FixedPoint64" -> TypeTag.Primitive.U128;
      default -> type;
    };
  }

  private static String frameworkName(TypeTag type) {
    return type instanceof StructTag struct && struct.module().address().equals(Address.ONE)
        ? struct.module().name() + "::" + struct.name()
        : "";
  }

  private static JsonNode read(TypeTag type, BcsReader in) {
    if (type instanceof TypeTag.Vector vector) {
      return Json.array().addAll(in.list(each -> read(vector.element(), each)));
    }
    if (type instanceof TypeTag.Primitive primitive && primitive != TypeTag.Primitive.SIGNER) {
      return readPrimitive(primitive, in);
    }
    return switch (frameworkName(type)) {
      case "string::String" -> Json.text(in.string());
      case "object::Object" -> read(layoutOf(type), in);
      case "option::Option" -> Json.object().set("vec", read(layoutOf(type), in));
      case "fixed_point32::FixedPoint32", "fixed_point64::FixedPoint64" ->
          Json.object().set("value", read(layoutOf(type), in));
      default -> throw in.error("no call can pass a " + type);
    };
  }

  private static JsonNode readPrimitive(TypeTag.Primitive type, BcsReader in) {
    if (type == TypeTag.Primitive.BOOL) {
      return Json.array().booleanNode(in.bool());
    }
    if (type == TypeTag.Primitive.ADDRESS) {
      return Json.text(Address.read(in));
    }
    int bits = Integer.parseInt(type.name().substring(1));
    BigInteger value = in.signed(bits / Byte.SIZE);
    return Json.text(
        type.name().startsWith("U") ? value.mod(BigInteger.ONE.shiftLeft(bits)) : value);
  }
}
