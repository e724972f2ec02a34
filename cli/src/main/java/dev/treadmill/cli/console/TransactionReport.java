package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Octas;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** A transaction's JSON as lines for people. */
public final class TransactionReport {
  private static final int MAX_VALUE_LENGTH = 400;

  private TransactionReport() {}

  public static List<String> lines(JsonNode transaction) {
    List<String> lines = new ArrayList<>();
    BiConsumer<String, String> row =
        (label, value) -> {
          if (!value.isEmpty()) {
            String shown =
                value.length() > MAX_VALUE_LENGTH && !label.equals("Status")
                    ? value.substring(0, MAX_VALUE_LENGTH) + "..."
                    : value;
            lines.add("%-9s %s".formatted(label, shown));
          }
        };
    row.accept("Hash", transaction.path("hash").asText());
    row.accept("Status", transaction.path("vm_status").asText("Pending"));
    row.accept("Version", transaction.path("version").asText());
    if (transaction.has("sender")) {
      row.accept("Sender", transaction.get("sender").asText());
      row.accept("Call", call(transaction.path("payload")));
      row.accept("Gas", transaction.has("gas_used") ? gas(transaction) : "");
    } else {
      row.accept("Type", transaction.path("type").asText());
    }
    for (JsonNode event : transaction.path("events")) {
      row.accept("Event", event.get("type").asText() + " " + Json.toText(event.get("data")));
    }
    return lines;
  }

  private static String call(JsonNode payload) {
    if (payload.has("multisig_address")) {
      return "multisig "
          + payload.get("multisig_address").asText()
          + " "
          + call(payload.path("transaction_payload"));
    }
    if (!payload.isObject()) {
      return "";
    }
    StringJoiner types = new StringJoiner(", ", "<", ">").setEmptyValue("");
    payload.path("type_arguments").forEach(type -> types.add(type.asText()));
    StringJoiner arguments = new StringJoiner(", ", "(", ")");
    payload
        .path("arguments")
        .forEach(value -> arguments.add(value.isTextual() ? value.asText() : Json.toText(value)));
    return payload.path("function").asText("script") + types + arguments;
  }

  private static String gas(JsonNode transaction) {
    long used = transaction.get("gas_used").asLong();
    return used + " units, " + Octas.format(used * transaction.get("gas_unit_price").asLong());
  }
}
