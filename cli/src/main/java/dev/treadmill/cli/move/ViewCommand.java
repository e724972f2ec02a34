package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.call.CallOptions;
import dev.treadmill.cli.client.Fullnode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.rpc.json.Json;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "view",
    description = "Call a view function, and print its results as a JSON array.")
final class ViewCommand implements Callable<Integer> {
  @Mixin CallOptions call;

  // Scripts pass one set of options to `run` and `view` alike.
  @Mixin Sender sender;

  @Override
  public Integer call() {
    Fullnode node = sender.node.rest();
    JsonNode results =
        node.view(call.check(node, sender.accountsWithoutSigning(), CallOptions.Use.VIEW));
    sender.output.print(results, List.of(Json.toText(results)));
    return 0;
  }
}
