package dev.treadmill.cli;

import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.Output;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "transfer", description = "Send APT in a signed transaction.")
final class TransferCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "TO",
      description = "An address, or a genesis account's index.")
  String recipient;

  @Parameters(index = "1", paramLabel = "AMOUNT", description = Amount.HELP)
  Amount amount;

  @Mixin Sender sender;
  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public Integer call() {
    Address to = node.address(recipient);
    return output.print(
        sender.send(
            node,
            EntryFunction.of(
                "0x1::aptos_account::transfer", to::write, out -> out.u64(amount.octas()))));
  }
}
