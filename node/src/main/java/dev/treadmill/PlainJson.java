package dev.treadmill;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Hex;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** JSON to and from the JDK's own types, so that no library's types are part of the API. */
final class PlainJson {
  private PlainJson() {}

  static JsonNode toJson(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      ObjectNode object = Json.object();
      map.forEach((name, member) -> object.set(String.valueOf(name), toJson(member)));
      return object;
    }
    if (value instanceof Collection<?> elements) {
      return Json.array(elements, PlainJson::toJson);
    }
    if (value instanceof Optional<?> option) {
      return Json.object().set("vec", toJson(option.stream().toList()));
    }
    if (value instanceof byte[] bytes) {
      return Json.text(Hex.encode(bytes));
    }
    if (value instanceof Boolean flag) {
      return JsonNodeFactory.instance.booleanNode(flag);
    }
    return value == null ? NullNode.instance : Json.text(value);
  }

  /** Members that are null are left out. */
  static Object toJava(JsonNode json) {
    if (json.isObject()) {
      Map<String, Object> members = new LinkedHashMap<>();
      json.properties().stream()
          .filter(member -> !member.getValue().isNull())
          .forEach(member -> members.put(member.getKey(), toJava(member.getValue())));
      return Collections.unmodifiableMap(members);
    }
    if (json.isArray()) {
      return toList(json);
    }
    if (json.isBoolean()) {
      return json.asBoolean();
    }
    return json.isNumber() ? (Object) json.asLong() : json.asText();
  }

  static List<Object> toList(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(i -> toJava(array.get(i))).toList();
  }
}
