package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.TypeTag;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A value that a client sent, with the name by which errors refer to it. Every accessor either
 * returns what it promises or refuses the request.
 */
public record Input(String name, JsonNode json, Reading reading) {
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,80}");

  public Input(String name, JsonNode json) {
    this(name, json, Reading.OWN);
  }

  public static Input parse(String name, byte[] bytes) {
    return parse(name, bytes, Reading.OWN);
  }

  public static Input parse(String name, byte[] bytes, Reading reading) {
    return new Input(
        name, reading.parsing("JSON in the " + name, () -> Json.parse(bytes)), reading);
  }

  /** The same, with a fullnode's name for its type, as in {@code string(Address)}, for errors. */
  public Input typed(String type) {
    return new Input(name, json, reading.naming(type));
  }

  /** The same JSON as a Move value, which a fullnode reads later, once it knows the type. */
  Input asValue() {
    return new Input(name, json, Reading.ofValue(reading.leniency()));
  }

  public Input get(String member) {
    return find(member).orElseThrow(() -> missing(member));
  }

  /** A member, unless it is absent or null. */
  public Optional<Input> find(String member) {
    if (!json.isObject()) {
      throw wrong("an object");
    }
    return json.hasNonNull(member)
        ? Optional.of(new Input(member, json.get(member), reading))
        : Optional.empty();
  }

  public <T> List<T> list(Function<Input, T> element) {
    if (!json.isArray()) {
      throw wrong("an array");
    }
    return IntStream.range(0, json.size())
        .mapToObj(i -> element.apply(new Input(name + "[" + i + "]", json.get(i), reading)))
        .toList();
  }

  /** The elements of an array member, which may be left out here when it is empty. */
  public <T> List<T> listAt(String member, Function<Input, T> element) {
    expect(member);
    return find(member).map(array -> array.list(element)).orElse(List.of());
  }

  /** For a member that a fullnode requires and this node can do without. */
  void expect(String member) {
    if (find(member).isEmpty()) {
      reading.leniency().tolerate(missing(member));
    }
  }

  public String text() {
    if (!json.isTextual()) {
      throw wrong("a string");
    }
    return json.textValue();
  }

  /** The string as {@code parser} reads it. */
  public <T> T as(Function<String, T> parser) {
    String text = text();
    return reading.parsing(label(), () -> parser.apply(text));
  }

  public Address address() {
    return typed("string(Address)").as(Address::parse);
  }

  public Bytes hex() {
    return typed("string(HexEncodedBytes)").as(Bytes::fromHex);
  }

  public TypeTag type() {
    return typed("string(MoveType)").as(TypeTag::parse);
  }

  /** Takes the word as a string too, since that is all that a URL can hold. */
  public boolean bool() {
    if (!json.asText().equals("true") && !json.asText().equals("false")) {
      throw wrong("true or false");
    }
    if (json.isTextual() && !reading.quoted()) {
      tolerate("true or false without quotes");
    }
    return json.asText().equals("true");
  }

  public long u64() {
    return typed("string(U64)").integer(Long.SIZE, false).longValue();
  }

  public int u8() {
    return integer(Byte.SIZE, false).intValue();
  }

  /** What a hosted service takes as a JSON number, however large. */
  public long unquotedU64() {
    return integer(Long.SIZE, false, false).longValue();
  }

  /** A number that fits the width. A fullnode wants those of 64 bits and more as strings. */
  public BigInteger integer(int bits, boolean signed) {
    return integer(bits, signed, bits >= Long.SIZE);
  }

  private BigInteger integer(int bits, boolean signed, boolean asString) {
    if (INTEGER.matcher(json.asText()).matches()) {
      BigInteger value = new BigInteger(json.asText());
      if (signed ? value.bitLength() < bits : value.signum() >= 0 && value.bitLength() <= bits) {
        if (json.isTextual() != asString && !reading.quoted()) {
          tolerate(asString ? "a string of digits" : "a number without quotes");
        }
        return value;
      }
    }
    throw wrong("a whole number that fits " + (signed ? "i" : "u") + bits);
  }

  /** For a form that this node understands, where a fullnode expects another. */
  public void tolerate(String expected) {
    reading.leniency().tolerate(wrong(expected));
  }

  public ApiException refusal(String cause) {
    return reading.refusal(cause);
  }

  public ApiException wrong(String expected) {
    String given = Json.toText(json);
    return reading.refusal(
        "%s must be %s, not %s."
            .formatted(
                label(), expected, given.length() > 80 ? given.substring(0, 80) + "..." : given));
  }

  private ApiException missing(String member) {
    return reading.refusal("'" + member + "' is missing from " + label() + ".");
  }

  private String label() {
    return "'" + name + "'";
  }
}
