package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import java.util.List;

/** The natives of {@code signer}, {@code cmp} and {@code mem}. */
final class ValueNatives {
  private static final Price BORROW_ADDRESS = Price.stdlib("signer.borrow_address.base");
  private static final Price SWAP = Price.stdlib("mem.swap.base");
  private static final Price.Linear COMPARE =
      Price.stdlib("cmp.compare.base").plus("per_abs_val_unit");

  private ValueNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("signer", "borrow_address", ValueNatives::borrowAddress)
        .add("cmp", "compare", ValueNatives::compare)
        .add("mem", "swap", ValueNatives::swap);
  }

  private static List<Value> borrowAddress(NativeContext context, Arguments arguments) {
    BORROW_ADDRESS.charge(context);
    return List.of(Value.referenceTo(Value.address(arguments.signer(0).account())));
  }

  private static List<Value> compare(NativeContext context, Arguments arguments) {
    Value first = arguments.value(0);
    Value second = arguments.value(1);
    COMPARE.charge(context, first.abstractSize() + second.abstractSize());
    int sign = Integer.signum(context.typeArgument(0).compare(first, second));
    // The variants of Ordering are Less, Equal and Greater.
    return List.of(Value.variant(sign + 1, List.of()));
  }

  private static List<Value> swap(NativeContext context, Arguments arguments) {
    SWAP.charge(context);
    arguments.reference(0).swap(arguments.reference(1));
    return List.of();
  }
}
