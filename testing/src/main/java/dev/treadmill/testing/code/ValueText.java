package dev.treadmill.testing.code;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes values on one line for people to read, and cuts long ones short. */
public final class ValueText {
  private static final int MAX_LENGTH = 160;

  private final StringBuilder out = new StringBuilder();

  /** A field or an element. */
  public record Part(String name, MoveType type, Value value) {}

  private ValueText() {}

  public static String of(MoveType type, Value value) {
    ValueText text = new ValueText();
    text.write(type.dereference(), value.dereference());
    return text.out.length() > MAX_LENGTH
        ? text.out.substring(0, MAX_LENGTH) + "..."
        : text.out.toString();
  }

  public static String of(List<MoveType> types, List<Value> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> of(types.get(i), values.get(i)))
        .collect(joining(", "));
  }

  /** As in {@code coin::transfer}. */
  public static String nameOf(MoveFunction function) {
    return function.module().map(module -> module.name() + "::").orElse("") + function.name();
  }

  /** The fields of a struct or the elements of a vector. Strings and bytes have none. */
  public static Stream<Part> partsOf(MoveType declared, Value given) {
    MoveType type = declared.dereference();
    Value value = given.dereference();
    if (type.kind() == ValueKind.VECTOR && type.element().kind() != ValueKind.U8) {
      return IntStream.range(0, value.length())
          .mapToObj(i -> new Part("[" + i + "]", type.element(), value.element(i)));
    }
    if (type.kind() != ValueKind.STRUCT || type.isFramework("string", "String")) {
      return Stream.empty();
    }
    List<MoveType.Field> fields = variantOf(type, value).fields();
    return IntStream.range(0, fields.size())
        .mapToObj(i -> new Part(fields.get(i).name(), fields.get(i).type(), value.field(i)));
  }

  private static MoveType.Variant variantOf(MoveType type, Value value) {
    return type.variants().get(type.isEnum() ? value.variant() : 0);
  }

  private void write(MoveType type, Value value) {
    switch (type.kind()) {
      case BOOL -> out.append(value.asBool());
      case ADDRESS -> out.append('@').append(value.asAddress().toShortString());
      case SIGNER ->
          out.append("signer(@").append(value.asSigner().account().toShortString()).append(')');
      case FUNCTION -> out.append(value.asClosure().function());
      case VECTOR -> {
        if (type.element().kind() == ValueKind.U8) {
          out.append("x\"")
              .append(
                  HexFormat.of()
                      .formatHex(value.asBytes(), 0, Math.min(value.length(), MAX_LENGTH)))
              .append('"');
        } else {
          writeParts("[", type, value, "]");
        }
      }
      case STRUCT -> {
        if (type.isFramework("string", "String")) {
          out.append('"').append(value.asString().replace("\n", "\\n")).append('"');
        } else {
          writeParts(variantOf(type, value).name() + " { ", type, value, " }");
        }
      }
      default -> out.append(value.asInteger(type.kind()));
    }
  }

  private void writeParts(String opening, MoveType type, Value value, String closing) {
    out.append(opening);
    Iterator<Part> parts = partsOf(type, value).iterator();
    while (parts.hasNext() && out.length() <= MAX_LENGTH) {
      Part part = parts.next();
      out.append(type.kind() == ValueKind.STRUCT ? part.name() + ": " : "");
      write(part.type(), part.value());
      out.append(parts.hasNext() ? ", " : "");
    }
    out.append(closing);
  }
}
