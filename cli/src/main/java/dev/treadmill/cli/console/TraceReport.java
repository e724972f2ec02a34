package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A trace as lines for people. */
public final class TraceReport {
  private static final int MAX_VALUE_LENGTH = 100;
  private static final Pattern LONG_ADDRESS =
      Pattern.compile("0x(\\p{XDigit}{6})\\p{XDigit}{50,54}(\\p{XDigit}{4})\\b");

  private final List<String> lines = new ArrayList<>();
  private final int depth;

  private TraceReport(int depth) {
    this.depth = depth;
  }

  /** Shows calls down to {@code depth} levels. */
  public static List<String> lines(JsonNode trace, int depth) {
    return new TraceReport(depth).render(trace);
  }

  private List<String> render(JsonNode trace) {
    JsonNode transaction = trace.get("transaction");
    trace.get("calls").forEach(call -> addCall(call, "", "", 1));
    lines.add("");
    lines.add(
        transaction.get("vm_status").asText()
            + " ("
            + transaction.get("gas_used").asText()
            + " gas units)");
    for (JsonNode frame : trace.get("stack")) {
      String place =
          frame.has("line")
              ? frame.get("file").asText() + ":" + frame.get("line").asText()
              : "offset " + frame.get("code_offset").asText();
      lines.add(brief("  at " + frame.get("function").asText() + " (" + place + ")"));
    }
    lines.add("");
    transaction.get("changes").forEach(change -> lines.add(brief(describe(change))));
    return lines;
  }

  private void addCall(JsonNode call, String lead, String indent, int level) {
    StringJoiner types = new StringJoiner(", ", "<", ">").setEmptyValue("");
    call.get("type_arguments").forEach(type -> types.add(type.asText()));
    String outcome = call.get("results").isEmpty() ? "" : " -> " + values(call.get("results"));
    String gas =
        BigDecimal.valueOf(call.get("internal_gas").asLong(), 6)
            .setScale(3, RoundingMode.UP)
            .toPlainString();
    lines.add(
        lead
            + brief(call.get("function").asText() + types)
            + "("
            + values(call.get("arguments"))
            + ")"
            + (call.get("returned").asBoolean() ? outcome : " FAILED")
            + "  ["
            + gas
            + "]");

    List<JsonNode> children = level < depth ? children(call) : List.of();
    for (int i = 0; i < children.size(); i++) {
      JsonNode child = children.get(i);
      boolean last = i == children.size() - 1;
      String branch = indent + (last ? "└─ " : "├─ ");
      if (child.has("function")) {
        addCall(child, branch, indent + (last ? "   " : "│  "), level + 1);
      } else {
        lines.add(
            branch
                + (child.isTextual()
                    ? child.asText()
                    : "emit "
                        + brief(child.get("type").asText())
                        + " "
                        + value(child.get("data"))));
      }
    }
  }

  /** A call's callees and events, in the order in which they happened, and then its writes. */
  private static List<JsonNode> children(JsonNode call) {
    List<JsonNode> children = new ArrayList<>();
    call.get("calls").forEach(children::add);
    JsonNode events = call.get("events");
    for (int i = 0; i < events.size(); i++) {
      children.add(events.get(i).get("after_calls").asInt() + i, events.get(i));
    }
    for (JsonNode write : call.path("writes")) {
      String what =
          write.has("handle")
              ? "key " + value(write.get("key")) + " of " + write.get("handle").asText()
              : write.get("resource").asText() + " at " + write.get("address").asText();
      children.add(Json.text(brief(write.get("kind").asText() + " " + what)));
    }
    if (call.get("omitted_calls").asLong() > 0) {
      children.add(Json.text("(" + call.get("omitted_calls").asText() + " more calls)"));
    }
    return children;
  }

  private static String describe(JsonNode change) {
    String what =
        change.has("handle")
            ? "key " + change.get("key").asText() + " of " + change.get("handle").asText()
            : Stream.of("/data/type", "/data/abi/name", "/resource", "/module")
                    .map(path -> change.at(path).asText())
                    .collect(Collectors.joining())
                + " at "
                + change.get("address").asText();
    return change.get("type").asText().replace('_', ' ') + " " + what;
  }

  private static String values(JsonNode values) {
    StringJoiner joined = new StringJoiner(", ");
    values.forEach(value -> joined.add(value(value)));
    return joined.toString();
  }

  private static String value(JsonNode value) {
    String text = brief(value.isTextual() ? value.asText() : Json.toText(value));
    return text.length() > MAX_VALUE_LENGTH ? text.substring(0, MAX_VALUE_LENGTH) + "..." : text;
  }

  private static String brief(String text) {
    return LONG_ADDRESS.matcher(text).replaceAll("0x$1..$2");
  }
}
