package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import java.util.StringJoiner;

/** JSON laid out as the Aptos CLI lays it out, since scripts read that with grep and awk. */
public final class PrettyJson {
  private PrettyJson() {}

  public static String of(JsonNode value) {
    return of(value, "\n");
  }

  private static String of(JsonNode value, String lineBreak) {
    if (value.isEmpty()) {
      return Terminal.escape(Json.toText(value));
    }
    String inner = lineBreak + "  ";
    StringJoiner members =
        value.isArray()
            ? new StringJoiner("," + inner, "[" + inner, lineBreak + "]")
            : new StringJoiner("," + inner, "{" + inner, lineBreak + "}");
    if (value.isArray()) {
      value.forEach(element -> members.add(of(element, inner)));
    } else {
      value
          .properties()
          .forEach(
              member ->
                  members.add(
                      of(Json.text(member.getKey())) + ": " + of(member.getValue(), inner)));
    }
    return members.toString();
  }
}
