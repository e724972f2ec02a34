package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeFunction;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Reference;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/**
 * The natives of {@code aggregator_v2}. Transactions run one at a time here, so an aggregator or a
 * snapshot always holds its actual value.
 */
final class AggregatorV2Natives {
  private static final Price CREATE = Price.framework("aggregator_v2.create_aggregator.base");
  private static final Price ADD = Price.framework("aggregator_v2.try_add.base");
  private static final Price SUBTRACT = Price.framework("aggregator_v2.try_sub.base");
  private static final Price IS_AT_LEAST = Price.framework("aggregator_v2.is_at_least.base");
  private static final Price READ = Price.framework("aggregator_v2.read.base");
  private static final Price READ_SNAPSHOT = Price.framework("aggregator_v2.read_snapshot.base");
  private static final Price SNAPSHOT = Price.framework("aggregator_v2.snapshot.base");
  private static final Price.Linear CREATE_SNAPSHOT =
      Price.framework("aggregator_v2.create_snapshot.base").plus("per_byte");
  private static final Price.Linear CONCAT =
      Price.framework("aggregator_v2.string_concat.base").plus("per_byte");

  private static final long UNSUPPORTED_SNAPSHOT_TYPE = 0x3_0005;
  private static final long UNSUPPORTED_TYPE = 0x3_0007;
  private static final long TEXT_TOO_LONG = 0x3_0008;
  private static final long WITHDRAWN = 0x3_0009;

  private static final int MAX_TEXT_BYTES = 1_024;
  private static final BigInteger MAX_U64 = BigInteger.TWO.pow(64).subtract(BigInteger.ONE);
  private static final BigInteger MAX_U128 = BigInteger.TWO.pow(128).subtract(BigInteger.ONE);

  // The fields of Aggregator. Both kinds of snapshot have their value first, too.
  private static final int VALUE = 0;
  private static final int MAX_VALUE = 1;

  private AggregatorV2Natives() {}

  static void register(NativeRegistry.Builder natives) {
    Map.<String, NativeFunction>ofEntries(
            Map.entry("create_aggregator", AggregatorV2Natives::create),
            Map.entry("create_unbounded_aggregator", AggregatorV2Natives::createUnbounded),
            Map.entry("try_add", AggregatorV2Natives::tryAdd),
            Map.entry("try_sub", AggregatorV2Natives::trySub),
            Map.entry("is_at_least_impl", AggregatorV2Natives::isAtLeast),
            Map.entry("read", read(READ)),
            Map.entry("snapshot", AggregatorV2Natives::snapshot),
            Map.entry("create_snapshot", AggregatorV2Natives::createSnapshot),
            Map.entry("read_snapshot", read(READ_SNAPSHOT)),
            Map.entry("create_derived_string", AggregatorV2Natives::createDerivedString),
            Map.entry("derive_string_concat", AggregatorV2Natives::deriveStringConcat),
            Map.entry("read_derived_string", read(READ_SNAPSHOT)),
            Map.entry("copy_snapshot", AggregatorV2Natives::withdrawn),
            Map.entry("string_concat", AggregatorV2Natives::withdrawn))
        .forEach((name, function) -> natives.add("aggregator_v2", name, function));
  }

  private static List<Value> create(NativeContext context, Arguments arguments) {
    CREATE.charge(context);
    requireSupported(context, UNSUPPORTED_TYPE);
    return List.of(Value.struct(integer(context, BigInteger.ZERO), arguments.value(0)));
  }

  private static List<Value> createUnbounded(NativeContext context, Arguments arguments) {
    CREATE.charge(context);
    requireSupported(context, UNSUPPORTED_TYPE);
    return List.of(
        Value.struct(integer(context, BigInteger.ZERO), integer(context, largest(context))));
  }

  private static List<Value> tryAdd(NativeContext context, Arguments arguments) {
    ADD.charge(context);
    return tryChange(context, arguments.reference(0), arguments.bigInteger(1));
  }

  private static List<Value> trySub(NativeContext context, Arguments arguments) {
    SUBTRACT.charge(context);
    return tryChange(context, arguments.reference(0), arguments.bigInteger(1).negate());
  }

  private static List<Value> tryChange(
      NativeContext context, Reference aggregator, BigInteger delta) {
    BigInteger changed = aggregator.get().field(VALUE).asBigInteger().add(delta);
    BigInteger maximum = aggregator.get().field(MAX_VALUE).asBigInteger();
    boolean fits = changed.signum() >= 0 && changed.compareTo(maximum) <= 0;
    if (fits) {
      aggregator.field(VALUE).set(integer(context, changed));
    }
    return List.of(Value.bool(fits));
  }

  private static List<Value> isAtLeast(NativeContext context, Arguments arguments) {
    IS_AT_LEAST.charge(context);
    BigInteger value = arguments.value(0).field(VALUE).asBigInteger();
    return List.of(Value.bool(value.compareTo(arguments.bigInteger(1)) >= 0));
  }

  private static NativeFunction read(Price price) {
    return (context, arguments) -> {
      price.charge(context);
      return List.of(arguments.value(0).field(VALUE).copy());
    };
  }

  private static List<Value> snapshot(NativeContext context, Arguments arguments) {
    SNAPSHOT.charge(context);
    return List.of(Value.struct(arguments.value(0).field(VALUE)));
  }

  private static List<Value> createSnapshot(NativeContext context, Arguments arguments) {
    CREATE_SNAPSHOT.base().charge(context);
    requireSupported(context, UNSUPPORTED_SNAPSHOT_TYPE);
    return List.of(Value.struct(arguments.value(0)));
  }

  private static List<Value> createDerivedString(NativeContext context, Arguments arguments) {
    int length = admitText(context, CREATE_SNAPSHOT, byteLength(arguments.value(0)));
    // Aptos stands a u64 in for the text while executing in parallel, and leaves room for that.
    int room = Math.max(length, MAX_U64.toString().length());
    return List.of(padded(arguments.value(0), room));
  }

  private static List<Value> deriveStringConcat(NativeContext context, Arguments arguments) {
    int length =
        admitText(context, CONCAT, byteLength(arguments.value(0)) + byteLength(arguments.value(2)));
    BigInteger number = arguments.value(1).field(VALUE).asBigInteger();
    Value text = Value.string(arguments.string(0) + number + arguments.string(2));
    return List.of(padded(text, length + largest(context).toString().length()));
  }

  private static List<Value> withdrawn(NativeContext context, Arguments arguments) {
    throw context.abort(WITHDRAWN);
  }

  private static int admitText(NativeContext context, Price.Linear price, int length) {
    price.charge(context, length);
    if (length > MAX_TEXT_BYTES) {
      throw context.abort(TEXT_TOO_LONG);
    }
    return length;
  }

  /** A derived string that takes as many bytes in BCS as one with {@code room} bytes of text. */
  private static Value padded(Value text, int room) {
    return Value.struct(text, Value.bytes(new byte[bcsSize(room) - bcsSize(byteLength(text))]));
  }

  /** The length of a text this short takes one or two bytes. */
  private static int bcsSize(int length) {
    return length + (length < 0x80 ? 1 : 2);
  }

  private static int byteLength(Value string) {
    return string.field(0).length();
  }

  private static void requireSupported(NativeContext context, long abortCode) {
    ValueKind kind = context.typeArgument(0).kind();
    if (kind != ValueKind.U64 && kind != ValueKind.U128) {
      throw context.abort(abortCode);
    }
  }

  private static BigInteger largest(NativeContext context) {
    return context.typeArgument(0).kind() == ValueKind.U64 ? MAX_U64 : MAX_U128;
  }

  private static Value integer(NativeContext context, BigInteger value) {
    return Value.integer(context.typeArgument(0).kind(), value);
  }
}
