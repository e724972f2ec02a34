package dev.treadmill.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Amount;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Octas;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "fund", description = "Mint APT to an account from the faucet.")
final class FundCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "ACCOUNT", description = Accounts.HELP)
  String account;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "AMOUNT",
      defaultValue = "100apt",
      description = Amount.HELP + " Default: 100apt.")
  Amount amount;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public void run() {
    ObjectNode request = Json.object().put("address", node.address(account).toString());
    JsonNode funding =
        node.call("faucet_fund", request.deepCopy().put("amount", Json.u64(amount.octas())));
    String hash = "0x" + funding.get("txn_hashes").get(0).asText();
    String balance = node.call("ledger_getBalance", request).asText();
    boolean pending =
        !node.call("ledger_getTransaction", Json.object().put("hash", hash)).has("version");
    String funds = request.get("address").asText() + " with " + Octas.format(amount.octas());
    output.print(
        request
            .put("amount", Json.u64(amount.octas()))
            .put("balance", balance)
            .put("hash", hash)
            .put("pending", pending),
        List.of(
            pending
                ? "The next block will fund " + funds + "."
                : "Funded "
                    + funds
                    + ". It now has "
                    + Octas.format(Long.parseUnsignedLong(balance))
                    + ".",
            "Transaction " + hash));
  }
}
