package dev.treadmill.move.vm;

import dev.treadmill.move.vm.MoveType.Kind;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.bcs.BcsWriter;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.Arrays;
import java.util.List;

/** The shape of a type's values without any names: all that BCS and ordering need. */
final class Layout {
  /** Bounds the work of finding a layout, which can be exponential in the size of the code. */
  private static final int MAX_NODES = 16 * Limits.LAYOUT_NODES;

  /**
   * Aptos's numbers for layouts in a stored function value; the gap is one that never gets stored.
   */
  private static final List<Kind> KINDS_BY_TAG =
      Arrays.asList(
          Kind.BOOL,
          Kind.U8,
          Kind.U64,
          Kind.U128,
          Kind.ADDRESS,
          Kind.VECTOR,
          Kind.STRUCT,
          Kind.SIGNER,
          Kind.U16,
          Kind.U32,
          Kind.U256,
          null,
          Kind.FUNCTION,
          Kind.I8,
          Kind.I16,
          Kind.I32,
          Kind.I64,
          Kind.I128,
          Kind.I256);

  final Kind kind;
  final boolean isEnum;

  /** The fields of each variant. A struct has one variant, and a vector one with one field. */
  final Layout[][] variants;

  private final int nodes;
  private final int depth;

  private Layout(Kind kind, boolean isEnum, Layout[][] variants) {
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

  /**
   * The layout of a type.
   *
   * @throws StatusException if its values would nest too deeply
   */
  static Layout of(MoveType type) {
    Layout known = type.cachedLayout;
    return known != null ? known : of(type, 1, MAX_NODES);
  }

  private static Layout of(MoveType type, int level, int budget) {
    Limits.checkValueDepth(level);
    Layout layout = type.cachedLayout;
    if (layout == null) {
      layout = build(type, level, budget);
      type.cachedLayout = layout;
    }
    Limits.checkValueDepth(level - 1 + layout.depth);
    if (layout.nodes > budget) {
      throw tooLarge(MAX_NODES);
    }
    return layout;
  }

  private static Layout build(MoveType type, int level, int budget) {
    if (type.kind() == Kind.VECTOR) {
      return vector(of(type.element(), level + 1, budget - 1));
    }
    List<MoveType.Variant> declared = type.kind() == Kind.STRUCT ? type.variants() : List.of();
    Layout[][] variants = new Layout[declared.size()][];
    int left = budget - 1;
    for (int v = 0; v < variants.length; v++) {
      List<MoveType.Field> fields = declared.get(v).fields();
      variants[v] = new Layout[fields.size()];
      for (int f = 0; f < fields.size(); f++) {
        variants[v][f] = of(fields.get(f).type(), level + 1, left);
        left -= variants[v][f].nodes;
      }
    }
    return new Layout(type.kind(), type.isEnum(), variants);
  }

  private static Layout vector(Layout element) {
    return new Layout(Kind.VECTOR, false, new Layout[][] {{element}});
  }

  Layout element() {
    return variants[0][0];
  }

  Layout[] fields(StructValue value) {
    return variants[isEnum ? value.variant : 0];
  }

  Layout serializable() {
    if (nodes > Limits.LAYOUT_NODES) {
      throw tooLarge(Limits.LAYOUT_NODES);
    }
    return this;
  }

  /** Whether values of this layout are values of {@code newer}, whose enums may have grown. */
  boolean fits(Layout newer) {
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
    if (kind == Kind.VECTOR) {
      element().write(out);
    } else if (kind == Kind.STRUCT) {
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
    Kind kind = tag < KINDS_BY_TAG.size() ? KINDS_BY_TAG.get(tag) : null;
    if (kind == null || level > Limits.VALUE_DEPTH) {
      throw in.error("the layout of a captured value is unknown or too deep");
    }
    if (kind == Kind.VECTOR) {
      return vector(read(in, level + 1));
    }
    boolean isEnum = kind == Kind.STRUCT && in.bool();
    Layout[][] variants = new Layout[isEnum ? in.length() : kind == Kind.STRUCT ? 1 : 0][];
    for (int v = 0; v < variants.length; v++) {
      variants[v] = in.list(r -> read(r, level + 1)).toArray(new Layout[0]);
      if (!isEnum && variants[v].length == 0) {
        throw in.error("a captured struct has no fields");
      }
    }
    return new Layout(kind, isEnum, variants);
  }

  private static StatusException tooLarge(int limit) {
    return new StatusException(
        StatusCode.TOO_MANY_TYPE_NODES, "The layout of a type has more than " + limit + " parts.");
  }
}
