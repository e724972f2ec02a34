package dev.treadmill.rpc.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.indexer.view.QueryException;
import dev.treadmill.rpc.json.Json;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The plain Java values that GraphQL works with: from and to JSON, and compared as SQL would. */
final class Values {
  private Values() {}

  static @Nullable Object fromJson(JsonNode json) {
    return switch (json.getNodeType()) {
      case OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        json.properties().forEach(it -> members.put(it.getKey(), fromJson(it.getValue())));
        yield members;
      }
      case ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        json.forEach(element -> elements.add(fromJson(element)));
        yield elements;
      }
      case NUMBER -> number(json.asText());
      case STRING -> json.textValue();
      case BOOLEAN -> json.booleanValue();
      default -> null;
    };
  }

  static JsonNode toJson(@Nullable Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof Map<?, ?> members) {
      ObjectNode object = Json.object();
      members.forEach((name, member) -> object.set(String.valueOf(name), toJson(member)));
      return object;
    }
    if (value instanceof List<?> elements) {
      return Json.array(elements, Values::toJson);
    }
    if (value instanceof Number number) {
      return nodes.numberNode(new BigDecimal(number.toString()));
    }
    if (value instanceof Boolean flag) {
      return nodes.booleanNode(flag);
    }
    return value == null ? nodes.nullNode() : Json.text(value);
  }

  /** A huge exponent is short to write and slow to work with. */
  static BigDecimal number(String text) {
    try {
      if (text.length() <= 100) {
        BigDecimal number = new BigDecimal(text);
        if (Math.abs((long) number.scale()) <= 100) {
          return number;
        }
      }
    } catch (NumberFormatException malformed) {
      throw new QueryException("'" + text + "' is not a number.");
    }
    throw new QueryException("A number may have 100 digits, and an exponent of 100.");
  }

  /** An input object, which the schema has checked. One that is null has no members. */
  @SuppressWarnings("unchecked")
  static Map<String, Object> members(@Nullable Object value) {
    return value == null ? Map.of() : (Map<String, Object>) value;
  }

  static List<?> elements(@Nullable Object value) {
    return value == null ? List.of() : (List<?>) value;
  }

  /** Compares two values of one column's type. */
  static int compare(Object left, Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return decimal(a).compareTo(decimal(b));
    }
    if (left instanceof LocalDateTime a && right instanceof LocalDateTime b) {
      return a.compareTo(b);
    }
    return left.toString().compareTo(right.toString());
  }

  static boolean same(@Nullable Object left, @Nullable Object right) {
    return (left instanceof Number a && right instanceof Number b)
        ? compare(a, b) == 0
        : Objects.equals(left, right);
  }

  /** Postgres's {@code @>} on JSON. */
  static boolean contains(@Nullable Object whole, @Nullable Object part) {
    if (whole instanceof Map<?, ?> all && part instanceof Map<?, ?> some) {
      return some.entrySet().stream()
          .allMatch(
              it -> all.containsKey(it.getKey()) && contains(all.get(it.getKey()), it.getValue()));
    }
    if (whole instanceof List<?> all && part instanceof List<?> some) {
      return some.stream().allMatch(it -> all.stream().anyMatch(each -> contains(each, it)));
    }
    return same(whole, part);
  }

  static BigDecimal decimal(Number number) {
    return number instanceof BigDecimal exact ? exact : BigDecimal.valueOf(number.longValue());
  }
}
