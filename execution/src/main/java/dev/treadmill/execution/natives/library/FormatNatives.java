package dev.treadmill.execution.natives.library;

import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.util.List;

/** The natives of {@code string_utils}, through which {@code debug::print} formats too. */
final class FormatNatives {
  private static final long ARGUMENTS_MISMATCH = 1;
  private static final long INVALID_FORMAT = 2;

  private static final ValueFormatter.Style PLACEHOLDER =
      new ValueFormatter.Style(
          /* fullTypeNames= */ true,
          /* fullAddresses= */ false,
          /* singleLine= */ true,
          /* integerSuffixes= */ false);

  private FormatNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("string_utils", "native_format", FormatNatives::format)
        .add("string_utils", "native_format_list", FormatNatives::formatList);
  }

  private static List<Value> format(NativeContext context, Arguments arguments) {
    ValueFormatter.Style style =
        new ValueFormatter.Style(
            arguments.bool(1), arguments.bool(2), arguments.bool(3), arguments.bool(4));
    String text =
        ValueFormatter.format(context, style, context.typeArgument(0), arguments.value(0));
    return List.of(Value.string(text));
  }

  /** Fills the placeholders of a template from a list of {@code Cons} cells that ends in NIL. */
  private static List<Value> formatList(NativeContext context, Arguments arguments) {
    ValueFormatter.PER_BYTE.charge(context, arguments.value(0).length());
    String template =
        StringNatives.decode(arguments.bytes(0)).orElseThrow(() -> context.abort(INVALID_FORMAT));
    MoveType listType = context.typeArgument(0);
    Value list = arguments.value(1);
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < template.length()) {
      char next = template.charAt(at);
      if (next != '{' && next != '}') {
        out.append(next);
        at++;
        continue;
      }
      if (template.startsWith("{}", at)) {
        requireCell(context, listType, "Cons");
        List<MoveType> headAndTail = listType.typeArguments();
        out.append(ValueFormatter.format(context, PLACEHOLDER, headAndTail.get(0), list.field(0)));
        listType = headAndTail.get(1);
        list = list.field(1);
      } else if (template.startsWith("{{", at) || template.startsWith("}}", at)) {
        out.append(next);
      } else {
        throw context.abort(INVALID_FORMAT);
      }
      at += 2;
    }
    requireCell(context, listType, "NIL");
    return List.of(Value.string(out.toString()));
  }

  private static void requireCell(NativeContext context, MoveType type, String name) {
    if (!type.isFramework("string_utils", name)) {
      throw context.abort(ARGUMENTS_MISMATCH);
    }
  }
}
