package dev.treadmill.move.vm.value;

import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.move.TypeTag;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/** Orders two values of one type: integers by size, and all else lexicographically. */
public final class ValueOrder {
  private ValueOrder() {}

  public static int compare(Layout layout, Value left, Value right) {
    return layout.kind.isWord()
        ? words(layout, left.asLong(), right.asLong())
        : objects(layout, left.object(), right.object(), 1);
  }

  private static int words(Layout layout, long left, long right) {
    return layout.kind.isSigned() ? Long.compare(left, right) : Long.compareUnsigned(left, right);
  }

  private static int objects(Layout layout, Object left, Object right, int depth) {
    Limits.checkValueDepth(depth);
    return switch (layout.kind) {
      case ADDRESS -> ((Address) left).compareTo((Address) right);
      case SIGNER -> ((Signer) left).account().compareTo(((Signer) right).account());
      case VECTOR -> vectors(layout.element(), (VectorValue) left, (VectorValue) right, depth);
      case STRUCT -> structs(layout, (StructValue) left, (StructValue) right, depth);
      case FUNCTION -> closures((Closure) left, (Closure) right, depth);
      default -> ((BigInteger) left).compareTo((BigInteger) right);
    };
  }

  private static int cells(Layout layout, Cells left, Cells right, int index, int depth) {
    return layout.kind.isWord()
        ? words(layout, left.word(index), right.word(index))
        : objects(layout, left.objects[index], right.objects[index], depth + 1);
  }

  private static int vectors(Layout element, VectorValue left, VectorValue right, int depth) {
    int order = 0;
    for (int i = 0; order == 0 && i < Math.min(left.size, right.size); i++) {
      order = cells(element, left, right, i, depth);
    }
    return order != 0 ? order : Integer.compare(left.size, right.size);
  }

  private static int structs(Layout layout, StructValue left, StructValue right, int depth) {
    int order = Integer.compare(left.variant, right.variant);
    for (int i = 0; order == 0 && i < left.size(); i++) {
      order = cells(layout.fields(left)[i], left, right, i, depth);
    }
    return order;
  }

  private static int closures(Closure left, Closure right, int depth) {
    int order = left.function().module().compareTo(right.function().module());
    if (order == 0) {
      order = left.function().name().compareTo(right.function().name());
    }
    if (order == 0) {
      order = Arrays.compareUnsigned(typeBytes(left), typeBytes(right));
    }
    if (order == 0 && !left.capturesAlike(right)) {
      return Long.compareUnsigned(left.mask(), right.mask());
    }
    for (int i = 0; order == 0 && i < left.layouts.size(); i++) {
      Layout layout = Objects.requireNonNull(left.commonLayout(right, i));
      order = cells(layout, left.captured, right.captured, i, depth);
    }
    return order;
  }

  private static byte[] typeBytes(Closure closure) {
    return new BcsWriter().list(closure.typeArguments(), TypeTag::write).toArray();
  }
}
