package dev.treadmill.rpc.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.protocol.ApiException;
import dev.treadmill.rpc.protocol.ErrorCode;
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
 *
 * @param refusal the code with which it does
 */
public record Input(String name, JsonNode json, ErrorCode refusal) {
  private static final Pattern INTEGER = Pattern.compile("-?[0-9]{1,80}");

  public Input(String name, JsonNode json) {
    this(name, json, ErrorCode.INVALID_INPUT);
  }

  /** A fullnode has another code for what is malformed in a URL. */
  public static Input inUrl(String name, String text) {
    return new Input(name, Json.text(text), ErrorCode.WEB_FRAMEWORK_ERROR);
  }

  public static Input parse(String name, byte[] bytes) {
    return new Input(name, ApiException.parsing("JSON in the " + name, () -> Json.parse(bytes)));
  }

  public Input get(String member) {
    return find(member)
        .orElseThrow(
            () -> ApiException.invalid("'" + member + "' is missing from " + label() + "."));
  }

  /** A member, unless it is absent or null. */
  public Optional<Input> find(String member) {
    if (!json.isObject()) {
      throw wrong("an object");
    }
    return json.hasNonNull(member)
        ? Optional.of(new Input(member, json.get(member)))
        : Optional.empty();
  }

  public <T> List<T> list(Function<Input, T> element) {
    if (!json.isArray()) {
      throw wrong("an array");
    }
    return IntStream.range(0, json.size())
        .mapToObj(i -> element.apply(new Input(name + "[" + i + "]", json.get(i))))
        .toList();
  }

  /** The elements of an array member, which may be left out when it is empty. */
  public <T> List<T> listAt(String member, Function<Input, T> element) {
    return find(member).map(array -> array.list(element)).orElse(List.of());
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
    return ApiException.parsing(refusal, label(), () -> parser.apply(text));
  }

  public Address address() {
    return as(Address::parse);
  }

  public Bytes hex() {
    return as(Bytes::fromHex);
  }

  public TypeTag type() {
    return as(TypeTag::parse);
  }

  /** Takes the word as a string too, since that is all that a URL can hold. */
  public boolean bool() {
    if (!json.asText().equals("true") && !json.asText().equals("false")) {
      throw wrong("true or false");
    }
    return json.asText().equals("true");
  }

  public long u64() {
    return integer(Long.SIZE, false).longValue();
  }

  public int u8() {
    return integer(Byte.SIZE, false).intValue();
  }

  /** A number, or a string of decimal digits, that fits the width. */
  public BigInteger integer(int bits, boolean signed) {
    if (INTEGER.matcher(json.asText()).matches()) {
      BigInteger value = new BigInteger(json.asText());
      if (signed ? value.bitLength() < bits : value.signum() >= 0 && value.bitLength() <= bits) {
        return value;
      }
    }
    throw wrong("a whole number that fits " + (signed ? "i" : "u") + bits);
  }

  public ApiException wrong(String expected) {
    String given = Json.toText(json);
    return new ApiException(
        refusal,
        "%s must be %s, not %s."
            .formatted(
                label(), expected, given.length() > 80 ? given.substring(0, 80) + "..." : given));
  }

  private String label() {
    return "'" + name + "'";
  }
}
