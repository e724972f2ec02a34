package dev.treadmill.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.api.Asset;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Octas;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "balance", description = "Show what an account holds.")
final class BalanceCommand implements Runnable {
  @Parameters(paramLabel = "ACCOUNT", description = Accounts.HELP)
  String account;

  @Option(
      names = "--asset",
      paramLabel = "ASSET",
      defaultValue = "APT",
      description = "A token's symbol, a fungible asset's address, or a coin type. Default: APT.")
  Asset asset;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    ObjectNode request =
        Json.object().put("address", node.address(account).toString()).put("asset", asset.name());
    String balance = node.call("ledger_getBalance", request).asText();
    output.print(
        request.put("balance", balance),
        List.of(
            asset.isApt()
                ? Octas.format(Long.parseUnsignedLong(balance)) + " (" + balance + " octas)"
                : balance));
  }
}
