package dev.treadmill.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hex;
import dev.treadmill.types.Octas;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An argument as {@code aptos move} writes it: {@code u64:5}, {@code string:hello}, or with a JSON
 * array for a vector, {@code u8:[1,2]}.
 *
 * @param type null for {@code raw}, which is BCS already
 */
public record TypedArgument(String text, @Nullable TypeTag type, Bytes bcs) {
  private static final String KINDS = "address, bool, hex, raw, string, u8 to u256, and i8 to i256";
  private static final TypeTag BYTES = new TypeTag.Vector(TypeTag.Primitive.U8);

  static TypedArgument parse(String text, Accounts accounts) {
    int colon = text.indexOf(':');
    return reading(
        text,
        () -> {
          if (colon < 0) {
            throw new IllegalArgumentException(
                "Write TYPE:VALUE, as in u64:5. The types are " + KINDS + ".");
          }
          String kind = text.substring(0, colon).toLowerCase(Locale.ROOT);
          String value = text.substring(colon + 1);
          JsonNode array = value.startsWith("[") ? arrayOf(kind, value) : null;
          return encode(
              text,
              new Scalar(kind, accounts),
              array != null ? array : scalarOf(value, accounts.shell()));
        });
  }

  /** An argument of a JSON file. */
  static TypedArgument of(String kind, JsonNode value, Accounts accounts) {
    String text = kind + ":" + Json.toText(value);
    return reading(
        text, () -> encode(text, new Scalar(kind.toLowerCase(Locale.ROOT), accounts), value));
  }

  private static TypedArgument reading(String text, Supplier<TypedArgument> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          CommandException.USAGE,
          "Cannot read the argument '" + brief(text) + "'. " + e.getMessage());
    }
  }

  private static TypedArgument encode(String text, Scalar scalar, JsonNode json) {
    TypeTag type = scalar.kind().equals("raw") ? null : scalar.type();
    int depth = depthOf(json);
    for (int i = 0; i < depth && type != null; i++) {
      type = new TypeTag.Vector(type);
    }
    return new TypedArgument(
        text, type, Bytes.wrap(BcsWriter.encode(out -> write(json, depth, scalar, out))));
  }

  /** The Aptos CLI reads a value as the inside of a JSON string, with its escapes. */
  private static JsonNode scalarOf(String value, Shell shell) {
    boolean escaped = shell.persona().isShim() && value.contains("\\");
    return escaped ? Json.parse(('"' + value + '"').getBytes(UTF_8)) : Json.text(value);
  }

  private static String brief(String text) {
    return text.length() > 200 ? text.substring(0, 200) + "..." : text;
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
    if (json.isObject() || json.isNull()) {
      throw new IllegalArgumentException(
          "A value is no null and no object. An option is written [] or [VALUE].");
    }
    if (json.isArray() ? depth == 0 : depth > 0) {
      throw new IllegalArgumentException("The elements of a vector must all be alike.");
    }
    if (depth == 0) {
      scalar.write(json.asText(), out);
    } else {
      out.uleb128(json.size());
      json.forEach(element -> write(element, depth - 1, scalar, out));
    }
  }

  private record Scalar(String kind, Accounts accounts) {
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
        case "address" -> accounts.address(value).write(out);
        case "raw" -> out.fixed(Hex.decode(value));
        case "hex" -> out.bytes(Bytes.fromHex(value));
        case "string" -> out.string(value);
        case "bool" -> {
          if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException("A bool is true or false.");
          }
          out.bool(value.equals("true"));
        }
        default ->
            writeInteger(
                value.matches("(?i).*[0-9] ?apt")
                    ? Long.toUnsignedString(Octas.parse(value))
                    : value,
                out);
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

  /** An argument is good if its bytes are those of a value of the parameter's type. */
  void requireFit(TypeTag parameter) {
    try {
      BcsReader in = new BcsReader(bcs.unwrap());
      if (skip(parameter, in) && in.position() < bcs.length()) {
        throw in.error((bcs.length() - in.position()) + " bytes are left over");
      }
    } catch (BcsException e) {
      throw new CommandException(
          CommandException.USAGE,
          "The argument '"
              + brief(text)
              + "' is not the "
              + parameter
              + " that the function takes there. "
              + e.getMessage());
    }
  }

  /**
   * Reads past a value. Returns false at a struct of a package, whose layout is the node's to know.
   */
  private static boolean skip(TypeTag type, BcsReader in) {
    TypeTag layout = layoutOf(type);
    if (frameworkName(type).equals("string::String")) {
      in.string();
    } else if (layout instanceof TypeTag.Vector vector) {
      int length = in.uleb128();
      if (length > 1 && type instanceof StructTag) {
        throw in.error("an option has no more than one value");
      }
      for (int i = 0; i < length; i++) {
        if (!skip(vector.element(), in)) {
          return false;
        }
      }
    } else if (layout == TypeTag.Primitive.BOOL) {
      in.bool();
    } else if (layout == TypeTag.Primitive.ADDRESS) {
      Address.read(in);
    } else if (layout instanceof TypeTag.Primitive integer && integer != TypeTag.Primitive.SIGNER) {
      in.fixed(Integer.parseInt(integer.name().substring(1)) / Byte.SIZE);
    } else {
      return false;
    }
    return true;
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
}
