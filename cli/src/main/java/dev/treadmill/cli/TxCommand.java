package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.TransactionReport;
import dev.treadmill.rpc.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "tx", description = "Show a transaction.")
final class TxCommand implements Runnable {
  @Parameters(paramLabel = "HASH|VERSION", description = "Its hash, or its version in the ledger.")
  String key;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    JsonNode transaction = node.call("ledger_getTransaction", Json.object().put("hash", key));
    output.print(transaction, TransactionReport.lines(transaction));
  }
}
