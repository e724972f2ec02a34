package dev.treadmill.types.move;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.move.TypeTag.FunctionTag;
import dev.treadmill.types.move.TypeTag.FunctionTag.Passing;
import dev.treadmill.types.move.TypeTag.FunctionTag.Slot;
import dev.treadmill.types.move.TypeTag.Primitive;
import java.util.List;

/** Reads type tags from BCS, under the nesting limit. */
final class TypeTagReader {
  private TypeTagReader() {}

  static TypeTag read(BcsReader in, int depth) {
    int variant = in.uleb128();
    return switch (variant) {
      case TypeTag.Vector.VARIANT -> new TypeTag.Vector(read(in, deeper(in, depth)));
      case StructTag.VARIANT -> readStruct(in, deeper(in, depth));
      case FunctionTag.VARIANT -> readFunction(in, deeper(in, depth));
      default -> primitive(in, variant);
    };
  }

  static StructTag readStruct(BcsReader in, int depth) {
    return new StructTag(ModuleId.read(in), Identifiers.read(in), in.list(r -> read(r, depth)));
  }

  private static FunctionTag readFunction(BcsReader in, int depth) {
    List<Slot> parameters = in.list(r -> readSlot(r, depth));
    List<Slot> results = in.list(r -> readSlot(r, depth));
    int abilities = in.u8();
    if (!AbilitySet.isValid(abilities)) {
      throw in.error(abilities + " is not a set of abilities");
    }
    return new FunctionTag(parameters, results, new AbilitySet(abilities));
  }

  private static Slot readSlot(BcsReader in, int depth) {
    return new Slot(in.variant(Passing.values(), "way to pass a parameter"), read(in, depth));
  }

  private static Primitive primitive(BcsReader in, int variant) {
    for (Primitive primitive : Primitive.values()) {
      if (primitive.variant() == variant) {
        return primitive;
      }
    }
    throw in.error(variant + " is no kind of type");
  }

  private static int deeper(BcsReader in, int depth) {
    if (depth >= TypeTag.MAX_NESTING) {
      throw in.error("a type nests more than " + TypeTag.MAX_NESTING + " deep");
    }
    return depth + 1;
  }
}
