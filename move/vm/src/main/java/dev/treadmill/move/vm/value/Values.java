package dev.treadmill.move.vm.value;

import org.jspecify.annotations.Nullable;

/** Copying, equality and abstract size of the objects that {@link Cells} hold. */
public final class Values {
  /** The abstract size of a value apart from what it contains. */
  public static final int BASE_SIZE = 40;

  private Values() {}

  public static Object copy(Object value) {
    if (value instanceof StructValue struct) {
      return struct.copy();
    }
    if (value instanceof VectorValue vector) {
      return vector.copy();
    }
    return value instanceof Closure closure ? closure.copy() : value;
  }

  static Object[] copyAll(Object[] objects, int count) {
    Object[] copies = new Object[count];
    for (int i = 0; i < count; i++) {
      if (objects[i] != null) {
        copies[i] = copy(objects[i]);
      }
    }
    return copies;
  }

  public static boolean same(Object a, Object b) {
    if (a instanceof StructValue x && b instanceof StructValue y) {
      return x.variant == y.variant && sameCells(x, y, x.size());
    }
    if (a instanceof VectorValue x && b instanceof VectorValue y) {
      return x.sameElements(y);
    }
    if (a instanceof Closure x && b instanceof Closure y) {
      return x.sameFunction(y) && same(x.captured, y.captured);
    }
    if (a instanceof Signer x && b instanceof Signer y) {
      return x.account().equals(y.account()) && x.permissions().equals(y.permissions());
    }
    return a.equals(b);
  }

  static boolean sameCells(Cells a, Cells b, int count) {
    for (int i = 0; i < count; i++) {
      if (a.holdsWord(i) ? a.word(i) != b.word(i) : !same(a.objects[i], b.objects[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The size that gas and the memory quota go by. Closures can nest beyond what their type shows,
   * so this also bounds the depth; it is taken before a value is copied or compared.
   */
  public static long size(@Nullable Object value) {
    return size(value, 1);
  }

  /** The part of the size that counts against the memory quota. */
  public static long heapSize(@Nullable Object value) {
    return size(value) - BASE_SIZE;
  }

  private static long size(@Nullable Object value, int depth) {
    if (value instanceof StructValue struct) {
      // An enum's tag counts as a field.
      long tag = struct.variant == StructValue.NO_VARIANT ? 0 : BASE_SIZE;
      return tag + containerSize(struct.objects, struct.size(), depth);
    }
    if (value instanceof VectorValue vector) {
      return vector.element.isPacked()
          ? BASE_SIZE + (long) vector.size * vector.element.packedSize()
          : containerSize(vector.objects, vector.size, depth);
    }
    if (value instanceof Closure closure) {
      return size(closure.captured, depth);
    }
    // Aptos holds a signer as an enum with one address or two.
    return value instanceof Signer signer
        ? (signer.permissions().isPresent() ? 4 : 3) * BASE_SIZE
        : BASE_SIZE;
  }

  private static long containerSize(Object[] objects, int count, int depth) {
    Limits.checkValueDepth(depth);
    long size = BASE_SIZE;
    for (int i = 0; i < count; i++) {
      size += size(objects[i], depth + 1);
    }
    return size;
  }
}
