package dev.treadmill.cli;

import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.Amount;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "transfer", description = "Send APT in a signed transaction.")
final class TransferCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "TO", description = Accounts.HELP)
  String recipient;

  @Parameters(index = "1", paramLabel = "AMOUNT", description = Amount.HELP)
  Amount amount;

  @Mixin Sender sender;

  @Override
  public Integer call() {
    Address to = sender.accounts().account(recipient);
    return sender.run(
        EntryFunction.of(
            "0x1::aptos_account::transfer", to::write, out -> out.u64(amount.octas())));
  }
}
