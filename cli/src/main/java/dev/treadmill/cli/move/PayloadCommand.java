package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.PrettyJson;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "build-publish-payload",
    description =
        "Write a package's publication as a file for --json-file, as for a multisig proposal. No node is needed.")
final class PayloadCommand implements Runnable {
  @Option(names = "--json-output-file", paramLabel = "FILE", required = true)
  Path file;

  @Mixin Publisher publisher;

  @Override
  public void run() {
    if (publisher.chunks.wanted) {
      throw new CommandException(
          CommandException.USAGE,
          "A payload is one transaction, so it cannot go with --chunked-publish.");
    }
    CompiledPackage built = publisher.build(publisher.source.options());
    ObjectNode call = Json.object().put("function_id", Destination.ACCOUNT.function());
    call.putArray("type_args");
    ArrayNode arguments = call.putArray("args");
    arguments
        .addObject()
        .put("type", "hex")
        .put("value", publisher.metadata(built, Destination.ACCOUNT).toString());
    arguments
        .addObject()
        .put("type", "hex")
        .set("value", Json.array(Publisher.code(built), Json::text));
    publisher.sender.console.confirmOverwrite(file);
    UserFiles.write(file, PrettyJson.of(call));
    publisher.sender.output.print("Publication payload entry function JSON file saved to " + file);
  }
}
