package dev.treadmill.move.vm.value;

import java.util.List;

/** A value of a struct or an enum. Its cells are its fields. */
public final class StructValue extends Cells {
  public static final int NO_VARIANT = -1;

  public final int variant;

  /** {@code words} may be empty if no field is a word. */
  public StructValue(int variant, long[] words, Object[] objects) {
    super(words, objects);
    this.variant = variant;
  }

  static StructValue of(int variant, List<Value> fields) {
    StructValue struct =
        new StructValue(variant, new long[fields.size()], new Object[fields.size()]);
    for (int i = 0; i < fields.size(); i++) {
      struct.set(i, fields.get(i));
    }
    return struct;
  }

  public int size() {
    return objects.length;
  }

  StructValue copy() {
    return new StructValue(
        variant, words.length == 0 ? words : words.clone(), Values.copyAll(objects, size()));
  }
}
