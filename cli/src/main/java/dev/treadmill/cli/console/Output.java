package dev.treadmill.cli.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.rpc.json.Json;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and printing that follows it. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  public boolean json;

  /** Prints the JSON, or else the lines for people. */
  public void print(JsonNode result, List<String> lines) {
    for (String line : json ? List.of(Json.toText(result)) : lines) {
      command.commandLine().getOut().println(Terminal.escape(line));
    }
  }

  /** Prints a transaction. Returns the exit code, which tells whether it succeeded. */
  public int print(JsonNode transaction) {
    print(transaction, TransactionReport.lines(transaction));
    return transaction.path("success").asBoolean(true) ? 0 : CommandException.FAILED;
  }
}
