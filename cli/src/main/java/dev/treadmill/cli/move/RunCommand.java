package dev.treadmill.cli.move;

import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Call an entry function in a signed transaction.")
final class RunCommand implements Callable<Integer> {
  @Mixin CallOptions call;
  @Mixin Sender sender;
  @Mixin NodeClient node;
  @Mixin Output output;
  @Mixin Console console;

  @Override
  public Integer call() {
    return output.print(sender.send(node, call.check(node, () -> sender.address(node)).call()));
  }
}
