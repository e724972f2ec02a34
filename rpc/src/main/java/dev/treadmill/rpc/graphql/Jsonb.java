package dev.treadmill.rpc.graphql;

import dev.treadmill.indexer.view.QueryException;
import dev.treadmill.rpc.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What Postgres and Hasura do with a JSON column, besides comparing it. */
final class Jsonb {
  private static final Pattern STEP =
      Pattern.compile("\\.?([^.\\[\\]]+)|\\[([0-9]{1,9})]|\\[(['\"])(.*?)\\3]");

  private static final Comparator<String> KEY_ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private Jsonb() {}

  /** The value as Postgres casts it: short keys first, and a space after each colon and comma. */
  static String text(@Nullable Object value) {
    if (value instanceof Map<?, ?> members) {
      return members.keySet().stream()
          .map(String::valueOf)
          .sorted(KEY_ORDER)
          .map(key -> text(key) + ": " + text(members.get(key)))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> elements) {
      return elements.stream().map(Jsonb::text).collect(Collectors.joining(", ", "[", "]"));
    }
    return Json.toText(Values.toJson(value));
  }

  /** The part that a path such as {@code $.owner.keys[0]} leads to, or null. */
  static @Nullable Object at(@Nullable Object value, String path) {
    Object reached = value;
    Matcher step = STEP.matcher(path);
    for (int from = path.startsWith("$") ? 1 : 0; from < path.length(); from = step.end()) {
      if (!step.region(from, path.length()).lookingAt()) {
        throw new QueryException("'" + path + "' is not a path such as $.owner.keys[0].");
      }
      if (step.group(2) != null) {
        int index = Integer.parseInt(step.group(2));
        reached = reached instanceof List<?> list && index < list.size() ? list.get(index) : null;
      } else {
        String key = Objects.requireNonNullElse(step.group(1), step.group(4));
        reached = reached instanceof Map<?, ?> members ? members.get(key) : null;
      }
    }
    return reached;
  }
}
