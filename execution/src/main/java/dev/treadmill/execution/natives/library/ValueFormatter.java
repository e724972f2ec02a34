package dev.treadmill.execution.natives.library;

import dev.treadmill.move.vm.Closure;
import dev.treadmill.move.vm.MoveType;
import dev.treadmill.move.vm.NativeContext;
import dev.treadmill.move.vm.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Renders a value as text, character for character as Aptos does, since contracts may store it. */
final class ValueFormatter {
  static final long PER_BYTE = 3;
  private static final long PER_VALUE = 1_102;

  record Style(
      boolean fullTypeNames, boolean fullAddresses, boolean singleLine, boolean integerSuffixes) {}

  /** A field or an element, with what is written before it. */
  private record Item(String label, MoveType type, Value value) {}

  private final NativeContext context;
  private final Style style;
  private final StringBuilder out = new StringBuilder();

  private ValueFormatter(NativeContext context, Style style) {
    this.context = context;
    this.style = style;
  }

  static String format(NativeContext context, Style style, MoveType type, Value value) {
    ValueFormatter formatter = new ValueFormatter(context, style);
    formatter.write(type, value, 0);
    return formatter.out.toString();
  }

  private void write(MoveType type, Value value, int depth) {
    context.charge(PER_VALUE);
    switch (type.kind()) {
      case BOOL -> out.append(value.asBool());
      case ADDRESS -> out.append(address(value.asAddress()));
      case SIGNER -> out.append("signer(").append(address(value.asSigner().account())).append(')');
      case VECTOR -> writeVector(type.element(), value, depth);
      case STRUCT -> writeStruct(type, value, depth);
      case FUNCTION -> writeClosure(value.asClosure(), depth);
      default -> writeInteger(type.kind(), value);
    }
  }

  private String address(Address address) {
    return "@" + (style.fullAddresses() ? Hex.digits(address.toArray()) : address.toShortString());
  }

  private void writeInteger(MoveType.Kind kind, Value value) {
    out.append(value.asInteger(kind));
    if (style.integerSuffixes()) {
      out.append(kind.name().toLowerCase(Locale.ROOT));
    }
  }

  private void writeVector(MoveType element, Value vector, int depth) {
    if (element.kind() == MoveType.Kind.U8) {
      context.charge(PER_BYTE * vector.length());
      out.append(Hex.encode(vector.asBytes()));
      return;
    }
    boolean nested =
        element.kind() == MoveType.Kind.VECTOR || element.kind() == MoveType.Kind.STRUCT;
    List<Item> items = vector.elements().stream().map(each -> new Item("", element, each)).toList();
    out.append('[');
    writeItems(items, nested && !style.singleLine(), depth);
    out.append(']');
  }

  private void writeStruct(MoveType type, Value value, int depth) {
    if (type.isFramework("string", "String")) {
      context.charge(PER_BYTE * value.field(0).length());
      String escaped = value.asString().replace("\\", "\\\\").replace("\"", "\\\"");
      out.append('"').append(escaped).append('"');
    } else if (type.isFramework("option", "Option")) {
      writeOption(type.typeArguments().get(0), value.field(0), depth);
    } else if (type.isEnum()) {
      MoveType.Variant variant = type.variants().get(value.variant());
      writeFields(variant.name(), variant.fields(), value, depth);
    } else {
      StructTag tag = type.structTag();
      String name = style.fullTypeNames() ? TypeInfoNatives.nameOf(tag) : tag.name();
      writeFields(name + " ", type.fields(), value, depth);
    }
  }

  private void writeOption(MoveType content, Value vector, int depth) {
    if (vector.length() == 0) {
      out.append("None");
    } else {
      out.append("Some(");
      write(content, vector.element(0), depth);
      out.append(')');
    }
  }

  private void writeFields(String heading, List<MoveType.Field> fields, Value value, int depth) {
    List<Item> items = new ArrayList<>();
    for (MoveType.Field field : fields) {
      items.add(new Item(field.name() + ": ", field.type(), value.field(items.size())));
    }
    out.append(heading).append('{');
    writeItems(items, !style.singleLine(), depth);
    out.append('}');
  }

  private void writeClosure(Closure closure, int depth) {
    out.append(closure.function()).append("(..)");
  }

  private void writeItems(List<Item> items, boolean linePerItem, int depth) {
    if (items.isEmpty()) {
      return;
    }
    String separator = "";
    for (Item item : items) {
      out.append(separator).append(gap(linePerItem, depth + 1)).append(item.label());
      write(item.type(), item.value(), depth + 1);
      separator = ",";
    }
    out.append(gap(linePerItem, depth));
  }

  private static String gap(boolean newLine, int depth) {
    return newLine ? "\n" + "  ".repeat(depth) : " ";
  }
}
