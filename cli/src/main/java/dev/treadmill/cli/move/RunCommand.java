package dev.treadmill.cli.move;

import dev.treadmill.cli.call.CallOptions;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.types.transaction.Payload;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Call an entry function in a signed transaction.")
final class RunCommand implements Callable<Integer> {
  @Mixin CallOptions call;
  @Mixin Sender sender;

  @Override
  public Integer call() {
    return sender.run(call.check(sender.node.rest(), sender.accounts(), CallOptions.Use.ENTRY));
  }

  @Command(name = "simulate", description = "Show what a call of an entry function would do.")
  static final class Simulate implements Callable<Integer> {
    @Mixin CallOptions call;
    @Mixin Sender sender;

    @Override
    public Integer call() {
      return sender.output.print(
          sender.simulate(
              Payload.of(
                  call.check(sender.node.rest(), sender.accounts(), CallOptions.Use.ENTRY))));
    }
  }
}
