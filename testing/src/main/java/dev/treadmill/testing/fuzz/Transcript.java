package dev.treadmill.testing.fuzz;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.testing.code.Explainer;
import dev.treadmill.testing.code.ValueText;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StructTag;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes calls down as a Move test that makes them again. */
final class Transcript {
  private final ModuleId home;

  /** The test's signer parameters, each with its address and its declaration. */
  private final Map<String, String> addresses = new LinkedHashMap<>();

  private final List<String> parameters = new ArrayList<>();
  private final List<String> calls = new ArrayList<>();

  Transcript(ModuleId home) {
    this.home = home;
  }

  /** Call it before the function, which consumes its arguments. */
  void add(MoveFunction function, List<Value> arguments) {
    MemberId id = function.id();
    String name =
        id.module().equals(home) ? id.name() : Explainer.nameOf(id.module()) + "::" + id.name();
    calls.add(
        IntStream.range(0, arguments.size())
            .mapToObj(i -> source(function.parameters().get(i), arguments.get(i)))
            .collect(joining(", ", name + "(", ");")));
  }

  String asTest(String name) {
    String given =
        addresses.entrySet().stream()
            .map(signer -> signer.getKey() + " = " + signer.getValue())
            .collect(joining(", "));
    return "#[test"
        + (given.isEmpty() ? "" : "(" + given + ")")
        + "]\nfun "
        + name
        + "("
        + String.join(", ", parameters)
        + ") {\n"
        + String.join("\n", calls).indent(4)
        + "}\n";
  }

  private String source(MoveType type, Value value) {
    return switch (type.kind()) {
      case SIGNER, REFERENCE ->
          signer(value.dereference().asSigner().account(), type.isReference());
      case VECTOR ->
          type.element().kind() == ValueKind.U8
              ? "x\"" + HexFormat.of().formatHex(value.asBytes()) + "\""
              : value.elements().stream()
                  .map(element -> source(type.element(), element))
                  .collect(joining(", ", "vector[", "]"));
      case STRUCT -> struct(type, value);
      default -> ValueText.of(type, value);
    };
  }

  /** A signer that is passed by value is gone after the call, so each such use has a parameter. */
  private String signer(Address account, boolean borrowed) {
    String address = "@" + account.toShortString();
    String name =
        account.equals(Address.ONE)
            ? "framework"
            : Meanings.SIGNERS.getOrDefault(
                account, "signer_" + address.substring(3, Math.min(address.length(), 11)));
    if (!borrowed || !address.equals(addresses.getOrDefault(name, address))) {
      name += "_" + parameters.size();
    }
    if (addresses.putIfAbsent(name, address) == null) {
      parameters.add(name + (borrowed ? ": &signer" : ": signer"));
    }
    return name;
  }

  private String struct(MoveType type, Value value) {
    List<ValueText.Part> fields = ValueText.partsOf(type, value).toList();
    if (type.isFramework("string", "String")) {
      return "std::string::utf8(" + byteString(value.field(0).asBytes()) + ")";
    }
    if (type.isFramework("object", "Object")) {
      return "0x1::object::address_to_object(" + source(fields.get(0)) + ")";
    }
    if (type.isFramework("option", "Option")) {
      List<Value> content = type.isEnum() ? value.fields() : value.field(0).elements();
      return content.isEmpty()
          ? "std::option::none()"
          : "std::option::some(" + source(type.typeArguments().get(0), content.get(0)) + ")";
    }
    StructTag tag = type.structTag();
    String module = Explainer.nameOf(tag.module());
    if (module.startsWith("0x1::fixed_point")) {
      return module + "::create_from_raw_value(" + source(fields.get(0)) + ")";
    }
    MoveType.Variant variant = type.variants().get(type.isEnum() ? value.variant() : 0);
    String name = module + "::" + tag.name() + (type.isEnum() ? "::" + variant.name() : "");
    if (variant.fields().stream().allMatch(Meanings::isPlaceholder)) {
      return name + " {}";
    }
    return fields.get(0).name().matches("_?0")
        ? fields.stream().map(this::source).collect(joining(", ", name + "(", ")"))
        : fields.stream()
            .map(field -> field.name() + ": " + source(field))
            .collect(joining(", ", name + " { ", " }"));
  }

  private String source(ValueText.Part part) {
    return source(part.type(), part.value());
  }

  private static String byteString(byte[] bytes) {
    StringBuilder out = new StringBuilder("b\"");
    for (byte each : bytes) {
      boolean plain = each >= ' ' && each <= '~' && each != '"' && each != '\\';
      out.append(plain ? Character.toString(each) : "\\x" + HexFormat.of().toHexDigits(each));
    }
    return out.append('"').toString();
  }
}
