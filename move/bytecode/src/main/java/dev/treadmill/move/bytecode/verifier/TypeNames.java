package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.SignatureToken;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Spells types for error messages. */
final class TypeNames {
  private static final int MAX_LENGTH = 200;

  private TypeNames() {}

  static String of(CompiledUnit unit, SignatureToken type) {
    String name = spell(unit, type);
    return name.length() > MAX_LENGTH ? name.substring(0, MAX_LENGTH) + "..." : name;
  }

  private static String spell(CompiledUnit unit, SignatureToken type) {
    if (type instanceof SignatureToken.Vector vector) {
      return "vector<" + of(unit, vector.element()) + ">";
    }
    if (type instanceof SignatureToken.Reference reference) {
      return (reference.mutable() ? "&mut " : "&") + of(unit, reference.target());
    }
    if (type instanceof SignatureToken.TypeParameter parameter) {
      return "T" + parameter.index();
    }
    if (type instanceof SignatureToken.Struct struct) {
      String name = unit.identifier(unit.structHandle(struct.handle()).name());
      return struct.arguments().isEmpty()
          ? name
          : name + "<" + list(unit, struct.arguments()) + ">";
    }
    if (type instanceof SignatureToken.FunctionType function) {
      String abilities = function.abilities().isEmpty() ? "" : " has " + function.abilities();
      return "|"
          + list(unit, function.parameters())
          + "|("
          + list(unit, function.results())
          + ")"
          + abilities;
    }
    return type.toString().toLowerCase(Locale.ROOT);
  }

  private static String list(CompiledUnit unit, List<SignatureToken> types) {
    return types.stream().map(type -> of(unit, type)).collect(Collectors.joining(", "));
  }
}
