package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.rpc.json.Json;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and printing that follows it and the program's name. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  public boolean json;

  /**
   * Prints the JSON, or else the lines for people. A shim prints the JSON as its {@code Result}.
   */
  public void print(JsonNode result, List<String> lines) {
    print(result, lines, result);
  }

  /** Prints a result for which the Aptos CLI has another shape than ours. */
  public void print(JsonNode result, List<String> lines, JsonNode asAptos) {
    Shell shell = Shell.of(command);
    if (shell.persona().isShim()) {
      shell.out().println(PrettyJson.of(Json.object().set("Result", asAptos)));
      return;
    }
    for (String line : json ? List.of(Json.toText(result)) : lines) {
      shell.out().println(Terminal.escape(line));
    }
  }

  /** Prints a result that is one sentence. */
  public void print(String sentence) {
    print(Json.text(sentence), List.of(sentence));
  }

  /** Prints a result that people read best as JSON too. */
  public void printJson(JsonNode result) {
    print(result, PrettyJson.of(result).lines().toList());
  }

  /** Prints a transaction. Returns the exit code, which tells whether it succeeded. */
  public int print(JsonNode transaction) {
    return print(transaction, Json.object());
  }

  /** Prints a transaction with the addresses of what it made, by name. */
  public int print(JsonNode transaction, ObjectNode made) {
    boolean success = transaction.path("success").asBoolean(true);
    ObjectNode shown = success ? made : Json.object();
    List<String> lines = new ArrayList<>(TransactionReport.lines(transaction));
    ObjectNode summary = Json.object();
    for (var entry : shown.properties()) {
      lines.add(entry.getKey().replace('_', ' ') + ": " + entry.getValue().asText());
      summary.put(entry.getKey(), TransactionReport.bare(entry.getValue().asText()));
    }
    print(
        ((ObjectNode) transaction).deepCopy().setAll(shown),
        lines,
        summary.setAll(TransactionReport.summary(transaction)));
    return success ? 0 : CommandException.FAILED;
  }

  /** Prints why a command failed: for people, or as a shim's {@code Error}. */
  public static void failure(Shell shell, String message) {
    if (shell.persona().isShim()) {
      shell.out().println(PrettyJson.of(Json.object().put("Error", message)));
    } else {
      shell.note("error: " + message);
    }
  }
}
