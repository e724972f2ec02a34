package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.TraceReport;
import dev.treadmill.cli.move.ReportFiles;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.testing.gas.FlameGraph;
import dev.treadmill.testing.gas.GasTree;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--flame-graph",
      paramLabel = "FILE.svg",
      description = "Draw the gas of the calls too.")
  @Nullable Path flameGraph;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    JsonNode trace = node.call("tx_trace", Json.object().put("hash", key));
    output.print(trace, TraceReport.lines(trace, depth));
    if (flameGraph != null) {
      GasTree gas = new GasTree("version " + trace.at("/transaction/version").asText());
      addCalls(trace, gas);
      ReportFiles.write(flameGraph, FlameGraph.of(gas));
      node.shell().note("Wrote " + flameGraph);
    }
  }

  private static void addCalls(JsonNode caller, GasTree gas) {
    for (JsonNode call : caller.get("calls")) {
      GasTree callee =
          gas.callee(call.get("function").asText().replaceFirst("^0x\\p{XDigit}+::", ""));
      callee.count(call.get("internal_gas").asLong());
      addCalls(call, callee);
    }
  }
}
