package dev.treadmill.cli.market;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Mixin;

/** The options of a command that sends a transaction, and reporting it in terms of tokens. */
final class Signing {
  @Mixin Sender sender;

  /** The data of a transaction's events of one type of {@code 0xd}, in order. */
  static List<JsonNode> events(JsonNode transaction, String type) {
    List<JsonNode> found = new ArrayList<>();
    for (JsonNode event : transaction.path("events")) {
      if (event.get("type").asText().equals("0xd::" + type)) {
        found.add(event.get("data"));
      }
    }
    return found;
  }

  Catalog catalog() {
    return new Catalog(sender.node);
  }

  Address address() {
    return sender.address();
  }

  Address account(String text) {
    return sender.accounts().account(text);
  }

  /** Prints the summary of a success, or else the whole transaction. Returns the exit code. */
  int send(EntryFunction call, Function<JsonNode, List<String>> summary) {
    JsonNode transaction = sender.send(call);
    if (!transaction.path("success").asBoolean() || sender.isDryRun()) {
      return sender.output.print(transaction);
    }
    List<String> lines = new ArrayList<>(summary.apply(transaction));
    lines.add("Transaction " + transaction.get("hash").asText());
    sender.output.print(transaction, lines);
    return 0;
  }
}
