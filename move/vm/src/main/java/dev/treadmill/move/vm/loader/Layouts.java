package dev.treadmill.move.vm.loader;

import dev.treadmill.move.vm.value.Layout;
import dev.treadmill.move.vm.value.Limits;
import dev.treadmill.move.vm.value.ValueKind;
import java.util.List;

/** Works out the layouts of types, and leaves each with its type. */
final class Layouts {
  /** Bounds the work of finding a layout, which can be exponential in the size of the code. */
  private static final int MAX_NODES = 16 * Limits.LAYOUT_NODES;

  private Layouts() {}

  static Layout of(MoveType type) {
    return of(type, 1, MAX_NODES);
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
      throw Layout.tooLarge(MAX_NODES);
    }
    return layout;
  }

  private static Layout build(MoveType type, int level, int budget) {
    if (type.kind() == ValueKind.VECTOR) {
      return Layout.vector(of(type.element(), level + 1, budget - 1));
    }
    List<MoveType.Variant> declared = type.kind() == ValueKind.STRUCT ? type.variants() : List.of();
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
}
