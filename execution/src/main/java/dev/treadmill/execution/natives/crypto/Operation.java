package dev.treadmill.execution.natives.crypto;

import dev.treadmill.execution.natives.price.Price;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What can be done in a {@link Structure}, and what the gas schedule calls it in each kind. */
enum Operation {
  ZERO("zero", "infinity", "one"),
  ONE("one", "generator", "clone"),
  EQUAL("eq", "eq", "eq"),
  ADD("add", "add", "mul"),
  SUBTRACT("sub", "sub", "div"),
  NEGATE("neg", "neg", "inv"),
  DOUBLE(null, "double", "square"),
  SCALE(null, "scalar_mul", "pow_u256"),
  NORMALIZE(null, "to_affine", null),
  FROM_U64("from_u64", null, null),
  MULTIPLY("mul", null, null),
  DIVIDE("div", null, null),
  INVERT("inv", null, null),
  SQUARE("square", null, null),
  ENCODE("serialize", null, "serialize"),
  DECODE("deser", null, "deser");

  final @Nullable String inField;
  final @Nullable String onCurve;

  /** The target group of a pairing adds by multiplying in its field. */
  final @Nullable String inTarget;

  Operation(@Nullable String inField, @Nullable String onCurve, @Nullable String inTarget) {
    this.inField = inField;
    this.onCurve = onCurve;
    this.inTarget = inTarget;
  }

  /** The prices of the operations that have a name in one column. */
  static Map<Operation, Price> prices(String prefix, Function<Operation, @Nullable String> column) {
    Map<Operation, Price> prices = new EnumMap<>(Operation.class);
    for (Operation operation : values()) {
      String name = column.apply(operation);
      if (name != null) {
        prices.put(operation, Price.framework(prefix + name));
      }
    }
    return prices;
  }
}
