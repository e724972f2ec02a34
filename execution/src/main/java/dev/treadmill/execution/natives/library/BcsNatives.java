package dev.treadmill.execution.natives.library;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.BcsException;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.OptionalLong;

/** The natives of {@code bcs}, and the decoders of {@code from_bcs} and {@code util}. */
final class BcsNatives {
  private static final Price ENCODE_PER_BYTE = Price.stdlib("bcs.to_bytes.per_byte_serialized");
  private static final Price ENCODE_FAILURE = Price.stdlib("bcs.to_bytes.failure");
  private static final Price SIZE_BASE = Price.stdlib("bcs.serialized_size.base");
  private static final Price SIZE_PER_BYTE =
      Price.stdlib("bcs.serialized_size.per_byte_serialized");
  private static final Price SIZE_FAILURE = Price.stdlib("bcs.serialized_size.failure");
  private static final Price CONSTANT_SIZE = Price.stdlib("bcs.constant_serialized_size.base");
  private static final Price SIZE_PER_TYPE_NODE =
      Price.stdlib("bcs.constant_serialized_size.per_type_node");
  private static final Price.Linear DECODE =
      Price.framework("util.from_bytes.base").plus("per_byte");

  private static final long CANNOT_ENCODE = 0x1c5;
  private static final long CANNOT_DECODE = 0x1_0001;

  private BcsNatives() {}

  static void register(NativeRegistry.Builder natives) {
    natives
        .add("bcs", "to_bytes", BcsNatives::toBytes)
        .add("bcs", "serialized_size", BcsNatives::serializedSize)
        .add("bcs", "constant_serialized_size", BcsNatives::constantSerializedSize)
        .add("from_bcs", "from_bytes", BcsNatives::fromBytes)
        .add("util", "from_bytes", BcsNatives::fromBytes);
  }

  private static List<Value> toBytes(NativeContext context, Arguments arguments) {
    return List.of(
        Value.bytes(encode(context, arguments.value(0), ENCODE_PER_BYTE, ENCODE_FAILURE)));
  }

  private static List<Value> serializedSize(NativeContext context, Arguments arguments) {
    SIZE_BASE.charge(context);
    return List.of(
        Value.u64(encode(context, arguments.value(0), SIZE_PER_BYTE, SIZE_FAILURE).length));
  }

  /** The price depends on the result, so this charges last; the memory quota bounds the work. */
  private static byte[] encode(NativeContext context, Value value, Price perByte, Price failure) {
    byte[] bytes;
    try {
      bytes = context.typeArgument(0).encode(value);
    } catch (StatusException tooLargeOrDeep) {
      failure.charge(context);
      throw context.abort(CANNOT_ENCODE);
    }
    perByte.charge(context, bytes.length);
    return bytes;
  }

  private static List<Value> constantSerializedSize(NativeContext context, Arguments arguments) {
    CONSTANT_SIZE.charge(context);
    OptionalLong size = constantSize(context, context.typeArgument(0));
    return List.of(
        Options.of(
            context.function().results().get(0), size.stream().mapToObj(Value::u64).findFirst()));
  }

  private static OptionalLong constantSize(NativeContext context, MoveType type) {
    SIZE_PER_TYPE_NODE.charge(context);
    return switch (type.kind()) {
      case BOOL, U8, I8 -> OptionalLong.of(1);
      case U16, I16 -> OptionalLong.of(2);
      case U32, I32 -> OptionalLong.of(4);
      case U64, I64 -> OptionalLong.of(8);
      case U128, I128 -> OptionalLong.of(16);
      case U256, I256, ADDRESS -> OptionalLong.of(32);
      case STRUCT -> type.isEnum() ? OptionalLong.empty() : sizeOfFields(context, type);
      case SIGNER, VECTOR, FUNCTION, REFERENCE, MUTABLE_REFERENCE -> OptionalLong.empty();
    };
  }

  private static OptionalLong sizeOfFields(NativeContext context, MoveType struct) {
    long total = 0;
    for (MoveType.Field field : struct.fields()) {
      OptionalLong size = constantSize(context, field.type());
      if (size.isEmpty()) {
        return size;
      }
      total += size.getAsLong();
    }
    return OptionalLong.of(total);
  }

  private static List<Value> fromBytes(NativeContext context, Arguments arguments) {
    DECODE.charge(context, arguments.value(0).length());
    try {
      return List.of(context.typeArgument(0).decode(arguments.bytes(0)));
    } catch (BcsException e) {
      throw context.abort(CANNOT_DECODE);
    }
  }
}
