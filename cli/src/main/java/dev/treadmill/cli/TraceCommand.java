package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.TraceReport;
import dev.treadmill.rpc.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "trace", description = "Show the calls of a transaction as a tree.")
final class TraceCommand implements Runnable {
  @Parameters(paramLabel = "HASH|VERSION", description = "Its hash, or its version in the ledger.")
  String key;

  @Option(
      names = "--depth",
      paramLabel = "LEVELS",
      description = "How deep to show calls. Default: all.")
  int depth = Integer.MAX_VALUE;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    JsonNode trace = node.call("tx_trace", Json.object().put("hash", key));
    output.print(trace, TraceReport.lines(trace, depth));
  }
}
