package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.Output;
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
  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public Integer call() {
    CallOptions.Checked checked = call.check(node, () -> node.address("0"));
    ObjectNode request = Json.object().put("function", checked.call().function().toString());
    request.set("type_arguments", Json.array(checked.call().typeArguments(), Json::text));
    request.set("arguments", Json.array().addAll(checked.json()));
    JsonNode results = node.call("ledger_view", request);
    output.print(results, List.of(Json.toText(results)));
    return 0;
  }
}
