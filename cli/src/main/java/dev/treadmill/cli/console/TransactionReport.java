package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.Octas;
import java.math.BigInteger;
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
    row.accept("Hint", Advice.on(transaction.path("vm_status").asText()).orElse(""));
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

  /** What the Aptos CLI prints of a transaction. */
  public static ObjectNode summary(JsonNode transaction) {
    ObjectNode summary = Json.object().put("transaction_hash", transaction.path("hash").asText());
    BiConsumer<String, String> number =
        (name, field) -> summary.put(name, new BigInteger(transaction.path(field).asText("0")));
    number.accept("gas_used", "gas_used");
    number.accept("gas_unit_price", "gas_unit_price");
    summary.put("sender", bare(transaction.path("sender").asText("0x0")));
    number.accept("sequence_number", "sequence_number");
    summary.put("success", transaction.path("success").asBoolean());
    number.accept("timestamp_us", "timestamp");
    number.accept("version", "version");
    return summary.put("vm_status", transaction.path("vm_status").asText());
  }

  /** An address as the Aptos CLI writes one: all 64 digits, and no prefix. */
  public static String bare(String address) {
    return Address.parse(address).toLongString().substring(2);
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
