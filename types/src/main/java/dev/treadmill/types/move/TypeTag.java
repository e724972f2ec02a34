package dev.treadmill.types.move;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A fully instantiated Move type, as transactions, events and state keys name it. */
public sealed interface TypeTag
    permits TypeTag.Primitive, TypeTag.Vector, TypeTag.FunctionTag, StructTag {
  /**
   * How deeply vectors, structs and functions may nest in a tag that is read, and so in one that is
   * stored.
   */
  int MAX_NESTING = 13;

  static TypeTag parse(String text) {
    return new TypeTagParser(text).parse();
  }

  static TypeTag read(BcsReader in) {
    return TypeTagReader.read(in, 0);
  }

  /** How many vectors, structs and functions lie inside each other here. */
  default int nesting() {
    List<TypeTag> parts = new ArrayList<>();
    if (this instanceof Vector vector) {
      parts.add(vector.element());
    } else if (this instanceof StructTag struct) {
      parts.addAll(struct.arguments());
    } else if (this instanceof FunctionTag function) {
      function.parameters().forEach(slot -> parts.add(slot.type()));
      function.results().forEach(slot -> parts.add(slot.type()));
    } else {
      return 0;
    }
    int deepest = 0;
    for (TypeTag part : parts) {
      deepest = Math.max(deepest, part.nesting());
    }
    return deepest + 1;
  }

  /** Writes the variant's index and then its content. */
  void write(BcsWriter out);

  /** The type as Move spells it, with each address written by {@code addresses}. */
  String format(Function<Address, String> addresses);

  /** A type without parts. */
  enum Primitive implements TypeTag {
    BOOL(0),
    U8(1),
    U16(8),
    U32(9),
    U64(2),
    U128(3),
    U256(10),
    I8(12),
    I16(13),
    I32(14),
    I64(15),
    I128(16),
    I256(17),
    ADDRESS(4),
    SIGNER(5);

    private final int variant;

    Primitive(int variant) {
      this.variant = variant;
    }

    int variant() {
      return variant;
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(variant);
    }

    @Override
    public String format(Function<Address, String> addresses) {
      return toString();
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record Vector(TypeTag element) implements TypeTag {
    static final int VARIANT = 6;

    @Override
    public void write(BcsWriter out) {
      element.write(out.uleb128(VARIANT));
    }

    @Override
    public String format(Function<Address, String> addresses) {
      return "vector<" + element.format(addresses) + ">";
    }

    @Override
    public String toString() {
      return format(Address::toString);
    }
  }

  /** The type of a function value. */
  record FunctionTag(List<Slot> parameters, List<Slot> results, AbilitySet abilities)
      implements TypeTag {
    static final int VARIANT = 11;

    public FunctionTag {
      parameters = List.copyOf(parameters);
      results = List.copyOf(results);
    }

    /** How a parameter or a result is passed, in the order of the BCS variants. */
    public enum Passing {
      REFERENCE("&"),
      MUTABLE_REFERENCE("&mut "),
      VALUE("");

      private final String prefix;

      Passing(String prefix) {
        this.prefix = prefix;
      }
    }

    /** A parameter or a result: the only places where a tag may hold a reference. */
    public record Slot(Passing passing, TypeTag type) {
      void write(BcsWriter out) {
        type.write(out.uleb128(passing.ordinal()));
      }
    }

    @Override
    public void write(BcsWriter out) {
      out.uleb128(VARIANT).list(parameters, Slot::write).list(results, Slot::write);
      out.u8(abilities.bits());
    }

    @Override
    public String format(Function<Address, String> addresses) {
      String signature = "|" + join(parameters, addresses) + "|(" + join(results, addresses) + ")";
      return abilities.isEmpty() ? signature : signature + " has " + abilities;
    }

    private static String join(List<Slot> slots, Function<Address, String> addresses) {
      return slots.stream()
          .map(slot -> slot.passing().prefix + slot.type().format(addresses))
          .collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
      return format(Address::toString);
    }
  }
}
