package dev.treadmill.testing.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.execution.Scene;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.move.vm.value.ValueKind;
import dev.treadmill.testing.code.AddressArgument;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What inputs mean as Move: each type's domain, and each input's value. */
final class Meanings {
  /** The signers that recur, before those that the set-up and the attributes name. */
  static final Map<Address, String> SIGNERS =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  Address.of(0xa1),
                  "alice",
                  Address.of(0xb0b),
                  "bob",
                  Address.of(0xca01),
                  "carol")));

  private static final int MAX_LENGTH = 1024;
  private static final int MAX_OBJECTS = 256;

  /** Puts the printable characters below 96, and makes the simplest one an "a". */
  private static final int TEXT_MASK = 'a';

  private static final List<Bytes> AWKWARD_TEXTS =
      Stream.of("", " ", "\0", "é", "日本語", "\uD83D\uDE00").map(Bytes::utf8).toList();

  private final Constants constants;
  private final List<Address> addresses;
  private final int signerCount;

  /** A call needs an object of a type of which there is none. */
  static final class NoSuchObject extends RuntimeException {
    NoSuchObject() {
      super(null, null, false, false);
    }
  }

  /** {@code others} are addresses that are worth passing, though nobody signs for them. */
  Meanings(Constants constants, Collection<Address> namedSigners, Collection<Address> others) {
    Set<Address> all = new LinkedHashSet<>(SIGNERS.keySet());
    namedSigners.stream().filter(address -> !address.equals(Address.ONE)).forEach(all::add);
    this.signerCount = all.size();
    all.addAll(constants.addresses());
    all.addAll(others);
    all.addAll(
        List.of(Address.ZERO, Address.ONE, Address.parse("0x" + "f".repeat(2 * Address.LENGTH))));
    this.constants = constants;
    this.addresses = List.copyOf(all);
  }

  Address address(Input input) {
    return addresses.get(input.index());
  }

  Domain domainOf(MoveType type) {
    return switch (type.dereference().kind()) {
      case BOOL -> new Picks(2, 2);
      case SIGNER -> new Picks(signerCount, signerCount);
      case ADDRESS -> new Picks(signerCount, addresses.size());
      case VECTOR -> vectors(type.element());
      case STRUCT -> structs(type);
      default -> Numbers.of(type.kind(), constants.numbers());
    };
  }

  Value valueOf(MoveType type, Input input, Scene scene) {
    return switch (type.kind()) {
      case BOOL -> Value.bool(input.index() == 1);
      case ADDRESS, SIGNER, REFERENCE -> AddressArgument.valueOf(type, address(input));
      case VECTOR ->
          Value.vector(
              type.element().kind(),
              input.parts().stream().map(part -> valueOf(type.element(), part, scene)).toList());
      case STRUCT -> structOf(type, input, scene);
      default -> Value.integer(type.kind(), input.number());
    };
  }

  private Domain vectors(MoveType element) {
    if (element.kind() == ValueKind.U8) {
      return bytes(domainOf(element), constants.strings(), 0);
    }
    // Only the innermost of nested vectors gets long, or their sizes would multiply.
    return element.kind().isPacked()
        ? new Lists(domainOf(element), 16, MAX_LENGTH, List.of(), lengths())
        : new Lists(domainOf(element), 4, MAX_LENGTH, List.of(), List.of());
  }

  private Domain bytes(Domain element, List<Bytes> strings, int mask) {
    List<Input> samples =
        strings.stream()
            .filter(string -> string.length() <= MAX_LENGTH)
            .map(
                string ->
                    Input.list(
                        IntStream.range(0, string.length())
                            .mapToObj(i -> Input.of((string.get(i) & 0xff) ^ mask, List.of()))
                            .toList()))
            .toList();
    return new Lists(element, 40, MAX_LENGTH, samples, lengths());
  }

  private List<Integer> lengths() {
    return constants.numbers().stream()
        .filter(
            number -> number.signum() > 0 && number.compareTo(BigInteger.valueOf(MAX_LENGTH)) < 0)
        .map(BigInteger::intValue)
        .toList();
  }

  private Domain structs(MoveType type) {
    if (type.isFramework("string", "String")) {
      return bytes(
          new Picks(96, 256),
          Stream.concat(constants.strings().stream(), AWKWARD_TEXTS.stream()).toList(),
          TEXT_MASK);
    }
    if (type.isFramework("object", "Object")) {
      return new Picks(MAX_OBJECTS, MAX_OBJECTS);
    }
    if (type.isFramework("option", "Option") && !type.isEnum()) {
      return new Variants(List.of(List.of(Lists.upTo(1, domainOf(type.typeArguments().get(0))))));
    }
    return new Variants(
        type.variants().stream()
            .map(
                variant ->
                    variant.fields().stream()
                        .map(
                            field ->
                                isPlaceholder(field) ? new Picks(1, 1) : domainOf(field.type()))
                        .toList())
            .toList());
  }

  /** Bytecode gives a struct without fields one that is always false. */
  static boolean isPlaceholder(MoveType.Field field) {
    return field.name().equals("dummy_field");
  }

  private Value structOf(MoveType type, Input input, Scene scene) {
    if (type.isFramework("string", "String")) {
      byte[] bytes = new byte[input.parts().size()];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (input.parts().get(i).index() ^ TEXT_MASK);
      }
      return Value.string(new String(bytes, UTF_8));
    }
    if (type.isFramework("object", "Object")) {
      MoveType resource = type.typeArguments().get(0);
      List<Address> objects =
          scene.groupOwners().stream()
              .filter(
                  owner ->
                      resource.kind() == ValueKind.STRUCT && scene.has(owner, resource.structTag()))
              .toList();
      if (objects.isEmpty()) {
        throw new NoSuchObject();
      }
      return Value.struct(Value.address(objects.get(input.index() % objects.size())));
    }
    List<MoveType.Field> fields = type.variants().get(input.index()).fields();
    List<Value> values =
        IntStream.range(0, fields.size())
            .mapToObj(i -> valueOf(fields.get(i).type(), input.parts().get(i), scene))
            .toList();
    return type.isEnum() ? Value.variant(input.index(), values) : Value.struct(values);
  }
}
