package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.types.Address;
import dev.treadmill.types.Hex;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Renders a value as text, character for character as Aptos does, since contracts may store it.
 *
 * <p>Aptos knows no names inside an enum or a function value. There a variant is its number, and a
 * struct, even a string, is only its fields.
 */
final class ValueFormatter {
  static final Price PER_BYTE = Price.framework("string_utils.format.per_byte");
  private static final Price PER_VALUE = Price.framework("string_utils.format.base");

  record Style(
      boolean fullTypeNames, boolean fullAddresses, boolean singleLine, boolean integerSuffixes) {}

  /** Where in the whole a value stands: how deep, and whether names are known there. */
  private record Place(int depth, boolean named) {
    Place inside() {
      return new Place(depth + 1, named);
    }

    Place nameless() {
      return new Place(depth, false);
    }
  }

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
    formatter.write(type, value, new Place(0, true));
    return formatter.out.toString();
  }

  private void write(MoveType type, Value value, Place place) {
    PER_VALUE.charge(context);
    switch (type.kind()) {
      case BOOL -> out.append(value.asBool());
      case ADDRESS -> out.append(address(value.asAddress()));
      case SIGNER -> out.append("signer(").append(address(value.asSigner().account())).append(')');
      case VECTOR -> writeVector(type.element(), value, place);
      case STRUCT -> writeStruct(type, value, place);
      case FUNCTION -> writeClosure(value.asClosure(), place.nameless());
      default -> writeInteger(type.kind(), value);
    }
  }

  private String address(Address address) {
    return "@" + (style.fullAddresses() ? Hex.digits(address.toArray()) : address.toShortString());
  }

  private void writeInteger(ValueKind kind, Value value) {
    out.append(value.asInteger(kind));
    if (style.integerSuffixes()) {
      out.append(kind.name().toLowerCase(Locale.ROOT));
    }
  }

  private void writeVector(MoveType element, Value vector, Place place) {
    ValueKind kind = element.kind();
    if (kind == ValueKind.U8) {
      PER_BYTE.charge(context, vector.length());
      out.append(Hex.encode(vector.asBytes()));
      return;
    }
    boolean nested = kind == ValueKind.VECTOR || kind == ValueKind.STRUCT;
    out.append('[');
    writeItems(elements(element, vector), nested && !style.singleLine(), place);
    out.append(']');
  }

  private void writeStruct(MoveType type, Value value, Place place) {
    if (type.isFramework("option", "Option")) {
      MoveType content = type.typeArguments().get(0);
      writeOption(
          elements(content, Value.vector(content.kind(), Options.content(type, value))), place);
    } else if (type.isEnum()) {
      List<MoveType.Field> fields = type.variants().get(value.variant()).fields();
      writeBraced("#" + value.variant(), items(fields, value, false), place.nameless());
    } else if (!place.named()) {
      writeBraced("", items(type.fields(), value, false), place);
    } else if (type.isFramework("string", "String")) {
      PER_BYTE.charge(context, value.field(0).length());
      String escaped = value.asString().replace("\\", "\\\\").replace("\"", "\\\"");
      out.append('"').append(escaped).append('"');
    } else {
      StructTag tag = type.structTag();
      String name = style.fullTypeNames() ? TypeInfoNatives.nameOf(tag) : tag.name();
      writeBraced(name + " ", items(type.fields(), value, true), place);
    }
  }

  /** Without its name, an option shows as the enum that it is on Aptos. */
  private void writeOption(List<Item> content, Place place) {
    if (!place.named()) {
      writeBraced("#" + content.size(), content, place);
    } else if (content.isEmpty()) {
      out.append("None");
    } else {
      out.append("Some(");
      write(content.get(0).type(), content.get(0).value(), place);
      out.append(')');
    }
  }

  /** Such as {@code m::f<u8>(_, 5, ..)}, where the second parameter is captured. */
  private void writeClosure(Closure closure, Place place) {
    ModuleId module = closure.function().module();
    out.append(
        String.join(
            "::", module.address().toLongString(), module.name(), closure.function().name()));
    if (!closure.typeArguments().isEmpty()) {
      out.append(
          closure.typeArguments().stream()
              .map(TypeInfoNatives::nameOf)
              .collect(Collectors.joining(", ", "<", ">")));
    }
    List<MoveType> types = context.capturedTypes(closure);
    List<Value> values = closure.captured();
    out.append('(');
    int written = 0;
    for (long mask = closure.mask(); mask != 0; mask >>>= 1) {
      if ((mask & 1) == 0) {
        out.append('_');
      } else {
        write(types.get(written), values.get(written), place.inside());
        written++;
      }
      out.append(',').append(gap(!style.singleLine(), place.inside()));
    }
    out.append(values.isEmpty() ? ")" : "..)");
  }

  private void writeBraced(String heading, List<Item> items, Place place) {
    out.append(heading).append('{');
    writeItems(items, !style.singleLine(), place);
    out.append('}');
  }

  private void writeItems(List<Item> items, boolean linePerItem, Place place) {
    if (items.isEmpty()) {
      return;
    }
    String separator = "";
    for (Item item : items) {
      out.append(separator).append(gap(linePerItem, place.inside())).append(item.label());
      write(item.type(), item.value(), place.inside());
      separator = ",";
    }
    out.append(gap(linePerItem, place));
  }

  private static List<Item> elements(MoveType type, Value vector) {
    return vector.elements().stream().map(element -> new Item("", type, element)).toList();
  }

  private static List<Item> items(List<MoveType.Field> fields, Value struct, boolean labelled) {
    List<Item> items = new ArrayList<>();
    for (MoveType.Field field : fields) {
      String label = labelled ? field.name() + ": " : "";
      items.add(new Item(label, field.type(), struct.field(items.size())));
    }
    return items;
  }

  private static String gap(boolean newLine, Place place) {
    return newLine ? "\n" + "  ".repeat(place.depth()) : " ";
  }
}
