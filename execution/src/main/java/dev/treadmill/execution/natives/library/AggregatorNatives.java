package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.value.Reference;
import dev.treadmill.move.vm.value.Value;
import java.math.BigInteger;
import java.util.List;

/** The natives of {@code aggregator} and {@code aggregator_factory}. */
final class AggregatorNatives {
  private static final Price CREATE = Price.framework("aggregator_factory.new_aggregator.base");
  private static final Price DESTROY = Price.framework("aggregator.destroy.base");
  private static final Price ADD = Price.framework("aggregator.add.base");
  private static final Price SUBTRACT = Price.framework("aggregator.sub.base");
  private static final Price READ = Price.framework("aggregator.read.base");

  private static final long OVERFLOW = 0x2_0001;
  private static final long UNDERFLOW = 0x2_0002;

  // The fields of Aggregator.
  private static final int HANDLE = 0;
  private static final int KEY = 1;
  private static final int LIMIT = 2;

  private AggregatorNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("aggregator_factory", "new_aggregator", AggregatorNatives::create)
        .add(
            "aggregator",
            "add",
            (context, arguments) ->
                change(context, ADD, arguments.value(0), arguments.bigInteger(1)))
        .add(
            "aggregator",
            "sub",
            (context, arguments) ->
                change(context, SUBTRACT, arguments.value(0), arguments.bigInteger(1).negate()))
        .add("aggregator", "read", AggregatorNatives::read)
        .add("aggregator", "destroy", AggregatorNatives::destroy);
  }

  private static List<Value> create(NativeContext context, Arguments arguments) {
    CREATE.charge(context);
    Value table = arguments.value(0).field(0);
    Value key = Value.address(context.extension(AggregatorStore.class).newAggregatorKey());
    Value aggregator = Value.struct(table.field(0), key, arguments.value(1));
    slot(context, aggregator).moveIn(Value.u128(BigInteger.ZERO));
    return List.of(aggregator);
  }

  private static List<Value> change(
      NativeContext context, Price price, Value aggregator, BigInteger delta) {
    price.charge(context);
    Reference value = slot(context, aggregator).borrowMutably();
    BigInteger changed = value.get().asBigInteger().add(delta);
    if (changed.signum() < 0) {
      throw context.abort(UNDERFLOW);
    }
    if (changed.compareTo(aggregator.field(LIMIT).asBigInteger()) > 0) {
      throw context.abort(OVERFLOW);
    }
    value.set(Value.u128(changed));
    return List.of();
  }

  private static List<Value> read(NativeContext context, Arguments arguments) {
    READ.charge(context);
    return List.of(slot(context, arguments.value(0)).borrow().get());
  }

  private static List<Value> destroy(NativeContext context, Arguments arguments) {
    DESTROY.charge(context);
    slot(context, arguments.value(0)).moveOut();
    return List.of();
  }

  private static GlobalSlot slot(NativeContext context, Value aggregator) {
    return context
        .extension(AggregatorStore.class)
        .aggregator(aggregator.field(HANDLE).asAddress(), aggregator.field(KEY).asAddress());
  }
}
