package dev.treadmill.rpc.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;

/** JSON trees to and from bytes, without the start-up cost of an {@code ObjectMapper}. */
public final class Json {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory STREAMS =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxTokenCount(Limits.JSON_TOKENS)
                  .build())
          .build();

  private static final JsonFactory TRUSTED =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  public static ObjectNode object() {
    return NODES.objectNode();
  }

  public static ArrayNode array() {
    return NODES.arrayNode();
  }

  public static <T> ArrayNode array(
      Iterable<T> elements, Function<? super T, ? extends JsonNode> render) {
    ArrayNode array = array();
    elements.forEach(element -> array.add(render.apply(element)));
    return array;
  }

  public static JsonNode text(Object value) {
    return NODES.textNode(value.toString());
  }

  /** JavaScript's numbers lose the low digits of a u64, so the APIs send one as a string. */
  public static String u64(long value) {
    return Long.toUnsignedString(value);
  }

  /**
   * Parses exactly one value.
   *
   * @throws IllegalArgumentException with the line and column of the fault
   */
  public static JsonNode parse(byte[] bytes) {
    return parse(STREAMS, bytes);
  }

  /** As {@link #parse}, for a node's reply, which may be larger than any request. */
  public static JsonNode parseTrusted(byte[] bytes) {
    return parse(TRUSTED, bytes);
  }

  private static JsonNode parse(JsonFactory streams, byte[] bytes) {
    try (JsonParser in = streams.createParser(bytes)) {
      if (in.nextToken() == null) {
        throw new IllegalArgumentException("It is empty.");
      }
      JsonNode value = read(in);
      if (in.nextToken() != null) {
        throw new IllegalArgumentException("More text follows the first value.");
      }
      return value;
    } catch (StreamConstraintsException e) {
      throw new IllegalArgumentException(
          "It is beyond a limit: JSON may nest %d deep and have %d tokens, and a number 1000 digits."
              .formatted(Limits.JSON_DEPTH, Limits.JSON_TOKENS),
          e);
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null ? "" : " (" + e.getLocation().offsetDescription() + ")";
      Optional<String> stray = TextFiles.strayInJson(new String(bytes, StandardCharsets.UTF_8));
      throw new IllegalArgumentException(stray.orElse(e.getOriginalMessage() + place), e);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  public static byte[] toBytes(JsonNode value) {
    return value instanceof POJONode frozen
        ? ((Bytes) frozen.getPojo()).unwrap()
        : new JsonWriter(512).tree(value).toArray();
  }

  /**
   * Parts of a tree may be frozen: written as text at once, and fit only to be sent. This makes a
   * tree that can be looked into throughout.
   */
  public static JsonNode thaw(JsonNode value) {
    return parseTrusted(toBytes(value));
  }

  static JsonNode frozen(byte[] text) {
    return NODES.pojoNode(Bytes.wrap(text));
  }

  public static String toText(JsonNode value) {
    return new String(toBytes(value), StandardCharsets.UTF_8);
  }

  private static JsonNode read(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = object();
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
          in.nextToken();
          object.set(name, read(in));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = array();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          array.add(read(in));
        }
        yield array;
      }
      case VALUE_STRING -> NODES.textNode(in.getText());
      case VALUE_NUMBER_INT -> NODES.numberNode(in.getBigIntegerValue());
      case VALUE_NUMBER_FLOAT -> NODES.numberNode(in.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(in.getBooleanValue());
      default -> NODES.nullNode();
    };
  }
}
