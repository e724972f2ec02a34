package dev.treadmill.move.vm.value;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.TypeTag;
import java.util.List;

/** Reads values from BCS. */
public final class ValueReader {
  private ValueReader() {}

  public static Value read(BcsReader in, Layout layout) {
    return layout.kind.isWord()
        ? Value.ofWord(word(in, layout.kind))
        : Value.ofObject(object(in, layout, 1));
  }

  private static void cell(BcsReader in, Layout layout, Cells cells, int index, int depth) {
    if (layout.kind.isWord()) {
      cells.setWord(index, word(in, layout.kind));
    } else {
      cells.objects[index] = object(in, layout, depth);
    }
  }

  private static long word(BcsReader in, ValueKind kind) {
    return switch (kind) {
      case BOOL -> in.bool() ? 1 : 0;
      case U8 -> in.u8();
      case I8 -> (byte) in.u8();
      case U16 -> in.u16();
      case I16 -> (short) in.u16();
      case U32 -> in.u32();
      case I32 -> (int) in.u32();
      default -> in.u64();
    };
  }

  private static Object object(BcsReader in, Layout layout, int depth) {
    if (depth > Limits.VALUE_DEPTH) {
      throw in.error("a value nests more than " + Limits.VALUE_DEPTH + " deep");
    }
    return switch (layout.kind) {
      case U128 -> in.u128();
      case U256 -> in.u256();
      case I128, I256 -> in.signed(layout.kind.bits / Byte.SIZE);
      case ADDRESS -> Address.read(in);
      case VECTOR -> vector(in, layout.element(), depth);
      case STRUCT -> struct(in, layout, depth);
      case FUNCTION -> closure(in, depth);
      default -> throw in.error("a signer or a reference cannot be read from bytes");
    };
  }

  private static VectorValue vector(BcsReader in, Layout element, int depth) {
    if (element.kind == ValueKind.U8) {
      return VectorValue.wrap(in.byteArray());
    }
    int length = in.length();
    // Nested vectors could each claim all the bytes that remain, so only flat ones are believed.
    VectorValue vector = new VectorValue(element.kind, element.kind.isPacked() ? length : 0);
    for (int i = 0; i < length; i++) {
      cell(in, element, vector, vector.extend(), depth + 1);
    }
    return vector;
  }

  private static StructValue struct(BcsReader in, Layout layout, int depth) {
    int variant = layout.isEnum ? in.uleb128() : StructValue.NO_VARIANT;
    if (variant >= layout.variants.length) {
      throw in.error("the enum has no variant " + variant);
    }
    Layout[] fields = layout.variants[Math.max(variant, 0)];
    StructValue struct =
        new StructValue(variant, new long[fields.length], new Object[fields.length]);
    for (int i = 0; i < fields.length; i++) {
      cell(in, fields[i], struct, i, depth + 1);
    }
    return struct;
  }

  private static Closure closure(BcsReader in, int depth) {
    int items = in.uleb128();
    if (in.u16() != ValueWriter.CLOSURE_FORMAT) {
      throw in.error("a function value has an unknown format");
    }
    MemberId function = MemberId.read(in);
    List<TypeTag> typeArguments = in.list(TypeTag::read);
    long mask = in.u64();
    int count = Long.bitCount(mask);
    if (items != ValueWriter.CLOSURE_HEADER_ITEMS + 2 * count) {
      throw in.error("a function value has other captured values than its mask says");
    }
    StructValue captured =
        new StructValue(StructValue.NO_VARIANT, new long[count], new Object[count]);
    Layout[] layouts = new Layout[count];
    for (int i = 0; i < count; i++) {
      layouts[i] = Layout.read(in, 1);
      cell(in, layouts[i], captured, i, depth + 1);
    }
    return new Closure(function, typeArguments, mask, captured, List.of(layouts), null);
  }
}
