package dev.treadmill.move.vm.value;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import java.math.BigInteger;

/** Writes values as BCS. */
public final class ValueWriter {
  static final int CLOSURE_FORMAT = 1;

  /** A function value is a sequence of this many items, and two more for each captured value. */
  static final int CLOSURE_HEADER_ITEMS = 5;

  private ValueWriter() {}

  public static void write(BcsWriter out, Layout layout, Value value) {
    if (layout.kind.isWord()) {
      word(out, layout.kind, value.asLong());
    } else {
      object(out, layout, value.object(), 1);
    }
  }

  private static void cell(BcsWriter out, Layout layout, Cells cells, int index, int depth) {
    if (layout.kind.isWord()) {
      word(out, layout.kind, cells.word(index));
    } else {
      object(out, layout, cells.objects[index], depth);
    }
  }

  private static void word(BcsWriter out, ValueKind kind, long word) {
    switch (kind.bits) {
      case Byte.SIZE -> out.u8((int) word);
      case Short.SIZE -> out.u16((int) word);
      case Integer.SIZE -> out.u32(word);
      default -> out.u64(word);
    }
  }

  private static void object(BcsWriter out, Layout layout, Object value, int depth) {
    Limits.checkValueDepth(depth);
    switch (layout.kind) {
      case ADDRESS -> ((Address) value).write(out);
      case SIGNER -> signer(out, (Signer) value);
      case VECTOR -> vector(out, layout.element(), (VectorValue) value, depth);
      case STRUCT -> struct(out, layout, (StructValue) value, depth);
      case FUNCTION -> closure(out, (Closure) value, depth);
      default -> out.integer((BigInteger) value, layout.kind.bits / Byte.SIZE);
    }
  }

  private static void signer(BcsWriter out, Signer signer) {
    if (signer.permissions().isPresent()) {
      throw new StatusException(
          StatusCode.VALUE_SERIALIZATION_ERROR, "A permissioned signer cannot be serialized.");
    }
    signer.account().write(out);
  }

  private static void vector(BcsWriter out, Layout element, VectorValue vector, int depth) {
    out.uleb128(vector.size);
    if (element.kind == ValueKind.U8) {
      out.fixed(vector.bytes, 0, vector.size);
      return;
    }
    for (int i = 0; i < vector.size; i++) {
      cell(out, element, vector, i, depth + 1);
    }
  }

  private static void struct(BcsWriter out, Layout layout, StructValue struct, int depth) {
    if (layout.isEnum) {
      out.uleb128(struct.variant);
    }
    Layout[] fields = layout.fields(struct);
    for (int i = 0; i < fields.length; i++) {
      cell(out, fields[i], struct, i, depth + 1);
    }
  }

  private static void closure(BcsWriter out, Closure closure, int depth) {
    if (!closure.isStorable()) {
      throw new StatusException(
          StatusCode.VALUE_SERIALIZATION_ERROR,
          closure.function()
              + " is neither public nor #[persistent], so a value of it cannot be serialized.");
    }
    out.uleb128(CLOSURE_HEADER_ITEMS + 2 * closure.layouts.size()).u16(CLOSURE_FORMAT);
    closure.function().write(out);
    out.list(closure.typeArguments(), TypeTag::write).u64(closure.mask());
    for (int i = 0; i < closure.layouts.size(); i++) {
      Layout layout = closure.layouts.get(i).serializable();
      layout.write(out);
      cell(out, layout, closure.captured, i, depth + 1);
    }
  }
}
