package dev.treadmill.execution;

import dev.treadmill.move.vm.MoveFunction;
import dev.treadmill.move.vm.MoveType;
import dev.treadmill.move.vm.Session;
import dev.treadmill.move.vm.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.bcs.BcsException;
import dev.treadmill.types.bcs.BcsReader;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Turns a caller's bytes into a function's arguments. A caller may give only what it could have
 * built in Move: never a signer or a coin, and an object only if it exists.
 */
final class CallArguments {
  /** How many constructors one argument may call. */
  private static final int MAX_CONSTRUCTIONS = 32;

  private static final ModuleId STRING = ModuleId.framework("string");

  /** The structs that may be arguments, each with the function that builds it from its field. */
  private static final Map<String, MemberId> CONSTRUCTORS =
      Map.of(
          "String", new MemberId(STRING, "utf8"),
          "Object", MemberId.parse("0x1::object::address_to_object"),
          "Option", MemberId.parse("0x1::option::from_vec"),
          "FixedPoint32", MemberId.parse("0x1::fixed_point32::create_from_raw_value"),
          "FixedPoint64", MemberId.parse("0x1::fixed_point64::create_from_raw_value"));

  private final Session session;
  private final BcsReader in;
  private int constructions;

  private CallArguments(Session session, Bytes bytes) {
    this.session = session;
    this.in = new BcsReader(bytes.unwrap());
  }

  /** The parameters after the leading signers, if all are of types that a caller may give. */
  static List<MoveType> givenTypes(MoveFunction function) {
    List<MoveType> types =
        function.parameters().subList(signerCount(function), function.parameters().size());
    for (MoveType type : types) {
      if (!canBeGiven(type)) {
        throw new StatusException(
            StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE,
            function + " takes a " + type + ", which a caller cannot give.");
      }
    }
    return types;
  }

  /** A function takes all of the transaction's signers, or none. */
  static List<Value> build(
      Session session, MoveFunction function, List<Address> signers, List<Bytes> given) {
    List<MoveType> types = givenTypes(function);
    if (types.size() != given.size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_ARGUMENTS_MISMATCH,
          "%s takes %d arguments, not %d.".formatted(function, types.size(), given.size()));
    }
    int signerCount = signerCount(function);
    if (signerCount > 0 && signerCount != signers.size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_SIGNER_ARGUMENTS_MISMATCH,
          "%s takes %d signers, not %d.".formatted(function, signerCount, signers.size()));
    }
    List<Value> arguments = new ArrayList<>();
    for (int i = 0; i < signerCount; i++) {
      Value signer = Value.signer(signers.get(i));
      arguments.add(
          function.parameters().get(i).isReference() ? Value.referenceTo(signer) : signer);
    }
    for (int i = 0; i < types.size(); i++) {
      try {
        CallArguments reader = new CallArguments(session, given.get(i));
        arguments.add(reader.read(types.get(i)));
        reader.in.expectEnd();
      } catch (BcsException e) {
        throw new StatusException(
            StatusCode.FAILED_TO_DESERIALIZE_ARGUMENT,
            "Argument %d of %s is not a %s. %s"
                .formatted(i + 1, function, types.get(i), e.getMessage()));
      }
    }
    return arguments;
  }

  private Value read(MoveType type) {
    if (!holdsStruct(type)) {
      return type.read(in);
    }
    if (type.kind() == MoveType.Kind.VECTOR) {
      return Value.vector(type.element().kind(), in.list(same -> read(type.element())));
    }
    MemberId constructor = Objects.requireNonNull(CONSTRUCTORS.get(type.structTag().name()));
    if (constructor.module().equals(STRING)) {
      return readString(constructor);
    }
    if (++constructions > MAX_CONSTRUCTIONS) {
      throw in.error(
          "an argument may hold "
              + MAX_CONSTRUCTIONS
              + " objects, options and fixed-point numbers at most");
    }
    MoveFunction function = session.function(constructor, type.structTag().arguments());
    return session.call(function, List.of(read(function.parameters().get(0)))).get(0);
  }

  /** A valid string costs no call. For any other, the constructor gives the abort. */
  private Value readString(MemberId constructor) {
    byte[] bytes = in.byteArray();
    Value value = Value.bytes(bytes);
    return Arrays.equals(
            bytes, new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8))
        ? Value.struct(value)
        : session.call(session.function(constructor, List.of()), List.of(value)).get(0);
  }

  private static boolean holdsStruct(MoveType type) {
    return switch (type.kind()) {
      case VECTOR -> holdsStruct(type.element());
      case STRUCT -> true;
      default -> false;
    };
  }

  private static boolean canBeGiven(MoveType type) {
    return switch (type.kind()) {
      case VECTOR -> canBeGiven(type.element());
      case STRUCT -> {
        StructTag tag = type.structTag();
        MemberId constructor = CONSTRUCTORS.get(tag.name());
        yield constructor != null && constructor.module().equals(tag.module());
      }
      case SIGNER, FUNCTION, REFERENCE, MUTABLE_REFERENCE -> false;
      default -> true;
    };
  }

  private static int signerCount(MoveFunction function) {
    int count = 0;
    for (MoveType type : function.parameters()) {
      if (type.kind() == MoveType.Kind.MUTABLE_REFERENCE
          || type.dereference().kind() != MoveType.Kind.SIGNER) {
        break;
      }
      count++;
    }
    return count;
  }
}
