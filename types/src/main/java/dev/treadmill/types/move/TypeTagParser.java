package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.move.TypeTag.FunctionTag;
import dev.treadmill.types.move.TypeTag.FunctionTag.Passing;
import dev.treadmill.types.move.TypeTag.FunctionTag.Slot;
import dev.treadmill.types.move.TypeTag.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses what {@link TypeTag#format} writes, with any spacing and any form of address. */
final class TypeTagParser {
  private final String text;
  private int position;

  TypeTagParser(String text) {
    this.text = text;
  }

  TypeTag parse() {
    TypeTag type = type(0);
    skipSpaces();
    if (position < text.length()) {
      throw expected("the end");
    }
    return type;
  }

  private TypeTag type(int depth) {
    if (accept("|")) {
      return function(deeper(depth));
    }
    String word = word("a type");
    if (accept("::")) {
      return struct(Address.parse(word), deeper(depth));
    }
    if (word.equals("vector")) {
      expect("<");
      TypeTag element = type(deeper(depth));
      expect(">");
      return new TypeTag.Vector(element);
    }
    for (Primitive primitive : Primitive.values()) {
      if (primitive.toString().equals(word)) {
        return primitive;
      }
    }
    throw new IllegalArgumentException(
        "'" + word + "' is not a type. A struct is written ADDRESS::module::Name.");
  }

  private StructTag struct(Address address, int depth) {
    String module = Identifiers.require(word("a module name"));
    expect("::");
    String name = Identifiers.require(word("a type name"));
    List<TypeTag> arguments = accept("<") ? listUntil(">", () -> type(depth)) : List.of();
    return new StructTag(new ModuleId(address, module), name, arguments);
  }

  private FunctionTag function(int depth) {
    // A leading bar always closes the list, so a function cannot be the first parameter.
    List<Slot> parameters = listUntil("|", () -> slot(depth));
    expect("(");
    List<Slot> results = listUntil(")", () -> slot(depth));
    AbilitySet abilities = AbilitySet.NONE;
    if (accept("has ")) {
      do {
        abilities = abilities.with(ability());
      } while (accept("+"));
    }
    return new FunctionTag(parameters, results, abilities);
  }

  private Slot slot(int depth) {
    if (accept("&mut ")) {
      return new Slot(Passing.MUTABLE_REFERENCE, type(depth));
    }
    return new Slot(accept("&") ? Passing.REFERENCE : Passing.VALUE, type(depth));
  }

  private Ability ability() {
    String word = word("an ability");
    for (Ability ability : Ability.values()) {
      if (ability.keyword().equals(word)) {
        return ability;
      }
    }
    throw new IllegalArgumentException("'" + word + "' is not an ability.");
  }

  private <T> List<T> listUntil(String closer, Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    if (!accept(closer)) {
      do {
        elements.add(element.get());
      } while (accept(","));
      expect(closer);
    }
    return elements;
  }

  private String word(String what) {
    skipSpaces();
    int start = position;
    while (position < text.length() && Identifiers.isPart(text.charAt(position))) {
      position++;
    }
    if (position == start) {
      throw expected(what);
    }
    return text.substring(start, position);
  }

  private boolean accept(String token) {
    skipSpaces();
    boolean found = text.startsWith(token, position);
    position += found ? token.length() : 0;
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw expected("'" + token + "'");
    }
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private static int deeper(int depth) {
    if (depth >= TypeTag.MAX_NESTING) {
      throw new IllegalArgumentException(
          "A type may nest " + TypeTag.MAX_NESTING + " deep at most.");
    }
    return depth + 1;
  }

  private IllegalArgumentException expected(String what) {
    return new IllegalArgumentException(
        "Expected " + what + " at character " + (position + 1) + " of the type.");
  }
}
