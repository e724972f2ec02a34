package dev.treadmill.execution;

import dev.treadmill.move.bytecode.Accessor;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.BcsReader;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads one argument from a caller's bytes. A caller may give only what it could have built in
 * Move: never a signer or a coin, and an object only if it exists.
 */
final class ArgumentReader {
  /** How many constructors one argument may call. */
  private static final int MAX_CONSTRUCTIONS = 10;

  /** How many values of public types one argument may hold, as AIP-142 has it. */
  private static final int MAX_PACKS = 32;

  private static final MemberId UTF8 = MemberId.parse("0x1::string::utf8");

  /** The structs that may be arguments, each with the function that builds it from its field. */
  private static final Map<String, MemberId> CONSTRUCTORS =
      Map.of(
          "String", UTF8,
          "Object", MemberId.parse("0x1::object::address_to_object"),
          "Option", MemberId.parse("0x1::option::from_vec"),
          "FixedPoint32", MemberId.parse("0x1::fixed_point32::create_from_raw_value"),
          "FixedPoint64", MemberId.parse("0x1::fixed_point64::create_from_raw_value"));

  private final Session session;
  private final BcsReader in;
  private int constructions;
  private int packs;

  private ArgumentReader(Session session, BcsReader in) {
    this.session = session;
    this.in = in;
  }

  static Value read(Session session, MoveType type, Bytes bytes) {
    return BcsReader.decode(bytes.unwrap(), in -> new ArgumentReader(session, in).read(type));
  }

  /** As on Aptos, an option passes whatever it is of. Its content is judged if it has one. */
  static boolean admits(Session session, MoveType type) {
    return switch (type.kind()) {
      case VECTOR -> admits(session, type.element());
      case STRUCT -> constructorOf(type.structTag()).isPresent() || isPublicData(session, type);
      default -> isPlain(type);
    };
  }

  private Value read(MoveType type) {
    if (isPlain(type)) {
      return type.read(in);
    }
    return switch (type.kind()) {
      case VECTOR -> Value.vector(type.element().kind(), in.list(same -> read(type.element())));
      case STRUCT -> constructorOf(type.structTag()).isPresent() ? construct(type) : pack(type);
      default -> throw cannotBeGiven(type);
    };
  }

  private Value construct(MoveType type) {
    MemberId constructor = constructorOf(type.structTag()).orElseThrow(() -> cannotBeGiven(type));
    // A string uses up none of the allowance, but Aptos refuses it too once that is spent.
    if (constructions == MAX_CONSTRUCTIONS) {
      throw in.error(
          "an argument may hold %d objects, options and fixed-point numbers at most, and no string after the last"
              .formatted(MAX_CONSTRUCTIONS));
    }
    if (constructor.equals(UTF8)) {
      return readString();
    }
    constructions++;
    MoveFunction function = session.function(constructor, type.structTag().arguments());
    return session.call(function, List.of(read(function.parameters().get(0)))).get(0);
  }

  private Value pack(MoveType type) {
    int variant = type.isEnum() ? in.length() : 0;
    if (type.isEnum() && variant >= type.variants().size()) {
      throw in.error(type + " has no variant " + variant);
    }
    MoveFunction packer = packerOf(session, type, variant).orElseThrow(() -> cannotBeGiven(type));
    if (++packs > MAX_PACKS) {
      throw in.error(
          "an argument may hold %d values of public structs and enums at most"
              .formatted(MAX_PACKS));
    }
    if (!type.isEnum() && packer.parameters().isEmpty()) {
      in.bool(); // The field that stands in for none.
    }
    return session.call(packer, packer.parameters().stream().map(this::read).toList()).get(0);
  }

  private static boolean isPublicData(Session session, MoveType type) {
    if (packerOf(session, type, 0).isEmpty()) {
      return false;
    }
    Stream<MoveType.Field> fields =
        type.isEnum()
            ? type.variants().stream().flatMap(variant -> variant.fields().stream())
            : type.fields().stream();
    return fields.allMatch(field -> admits(session, field.type()));
  }

  /** The public function that builds a variant from its fields, if the type may be an argument. */
  private static Optional<MoveFunction> packerOf(Session session, MoveType type, int variant) {
    if (!type.abilities().has(Ability.COPY) || type.abilities().has(Ability.KEY)) {
      return Optional.empty();
    }
    StructTag tag = type.structTag();
    MoveFunction packer;
    try {
      packer =
          session.function(
              tag.module(), Accessor.PACK.nameFor(tag.name(), variant), tag.arguments());
    } catch (StatusException e) {
      if (e.status() != StatusCode.FUNCTION_RESOLUTION_FAILURE) {
        throw e;
      }
      return Optional.empty();
    }
    return Optional.of(packer)
        .filter(
            found ->
                found.visibility() == Visibility.PUBLIC && found.results().equals(List.of(type)));
  }

  /** A valid string costs no call. For any other, the constructor gives the abort. */
  private Value readString() {
    byte[] bytes = in.byteArray();
    Value value = Value.bytes(bytes);
    return Arrays.equals(
            bytes, new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8))
        ? Value.struct(value)
        : session.call(session.function(UTF8, List.of()), List.of(value)).get(0);
  }

  /** Whether any well-formed bytes are a value that the caller could have made. */
  private static boolean isPlain(MoveType type) {
    return switch (type.kind()) {
      case VECTOR -> isPlain(type.element());
      case STRUCT, SIGNER, FUNCTION, REFERENCE, MUTABLE_REFERENCE -> false;
      default -> true;
    };
  }

  private static Optional<MemberId> constructorOf(StructTag struct) {
    return Optional.ofNullable(CONSTRUCTORS.get(struct.name()))
        .filter(constructor -> constructor.module().equals(struct.module()));
  }

  private static StatusException cannotBeGiven(MoveType type) {
    return new StatusException(
        StatusCode.INVALID_MAIN_FUNCTION_SIGNATURE, "A caller cannot give a " + type + ".");
  }
}
