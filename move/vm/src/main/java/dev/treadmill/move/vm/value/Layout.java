package dev.treadmill.move.vm.value;

import dev.treadmill.types.BcsReader;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Arrays;
import java.util.List;

/** The shape of a type's values without any names: all that BCS and ordering need. */
public final class Layout {
  /**
   * Aptos's numbers for layouts in a stored function value; the gap is one that never gets stored.
   */
  private static final List<ValueKind> KINDS_BY_TAG =
      Arrays.asList(
          ValueKind.BOOL,
          ValueKind.U8,
          ValueKind.U64,
          ValueKind.U128,
          ValueKind.ADDRESS,
          ValueKind.VECTOR,
          ValueKind.STRUCT,
          ValueKind.SIGNER,
          ValueKind.U16,
          ValueKind.U32,
          ValueKind.U256,
          null,
          ValueKind.FUNCTION,
          ValueKind.I8,
          ValueKind.I16,
          ValueKind.I32,
          ValueKind.I64,
          ValueKind.I128,
          ValueKind.I256);

  public final ValueKind kind;
  final boolean isEnum;

  /** The fields of each variant. A struct has one variant, and a vector one with one field. */
  public final Layout[][] variants;

  public final int nodes;
  public final int depth;

  public Layout(ValueKind kind, boolean isEnum, Layout[][] variants) {
    this.kind = kind;
    this.isEnum = isEnum;
    this.variants = variants;
    int count = 1;
    int deepest = 0;
    for (Layout[] fields : variants) {
      for (Layout field : fields) {
        count += field.nodes;
        deepest = Math.max(deepest, field.depth);
      }
    }
    this.nodes = count;
    this.depth = deepest + 1;
  }

  public static Layout vector(Layout element) {
    return new Layout(ValueKind.VECTOR, false, new Layout[][] {{element}});
  }

  Layout element() {
    return variants[0][0];
  }

  Layout[] fields(StructValue value) {
    return variants[isEnum ? value.variant : 0];
  }

  public Layout serializable() {
    if (nodes > Limits.LAYOUT_NODES) {
      throw tooLarge(Limits.LAYOUT_NODES);
    }
    return this;
  }

  /** Whether values of this layout are values of {@code newer}, whose enums may have grown. */
  public boolean fits(Layout newer) {
    if (kind != newer.kind || isEnum != newer.isEnum || variants.length > newer.variants.length) {
      return false;
    }
    for (int v = 0; v < variants.length; v++) {
      if (variants[v].length != newer.variants[v].length) {
        return false;
      }
      for (int f = 0; f < variants[v].length; f++) {
        if (!variants[v][f].fits(newer.variants[v][f])) {
          return false;
        }
      }
    }
    return true;
  }

  void write(BcsWriter out) {
    out.uleb128(KINDS_BY_TAG.indexOf(kind));
    if (kind == ValueKind.VECTOR) {
      element().write(out);
    } else if (kind == ValueKind.STRUCT) {
      out.bool(isEnum);
      if (isEnum) {
        out.uleb128(variants.length);
      }
      for (Layout[] fields : variants) {
        out.list(Arrays.asList(fields), Layout::write);
      }
    }
  }

  static Layout read(BcsReader in, int level) {
    int tag = in.uleb128();
    ValueKind kind = tag < KINDS_BY_TAG.size() ? KINDS_BY_TAG.get(tag) : null;
    if (kind == null || level > Limits.VALUE_DEPTH) {
      throw in.error("the layout of a captured value is unknown or too deep");
    }
    if (kind == ValueKind.VECTOR) {
      return vector(read(in, level + 1));
    }
    boolean isEnum = kind == ValueKind.STRUCT && in.bool();
    Layout[][] variants = new Layout[isEnum ? in.length() : kind == ValueKind.STRUCT ? 1 : 0][];
    for (int v = 0; v < variants.length; v++) {
      variants[v] = in.list(r -> read(r, level + 1)).toArray(new Layout[0]);
      if (!isEnum && variants[v].length == 0) {
        throw in.error("a captured struct has no fields");
      }
    }
    return new Layout(kind, isEnum, variants);
  }

  public static StatusException tooLarge(int limit) {
    return new StatusException(
        StatusCode.TOO_MANY_TYPE_NODES, "The layout of a type has more than " + limit + " parts.");
  }
}
