package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.crypto.Scheme;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Publishing a package to an object, and upgrading it there. */
final class ObjectCommands {
  private static final String NAME = "The named address that stands for the object.";

  private ObjectCommands() {}

  @Command(
      name = "deploy-object",
      aliases = "create-object-and-publish-package",
      description = "Build a package, and publish it at a new object that the sender owns.")
  static final class Deploy implements Callable<Integer> {
    @Option(names = "--address-name", paramLabel = "NAME", required = true, description = NAME)
    String name;

    @Mixin Publisher publisher;

    /** The address depends on how many transactions there will be, and that on the build. */
    @Override
    public Integer call() {
      Sender sender = publisher.sender;
      long sequenceNumber = sender.sequenceNumber();
      List<EntryFunction> calls;
      Address object;
      int count = 1;
      int assumed;
      do {
        assumed = count;
        byte[] seed =
            new BcsWriter()
                .string("aptos_framework::object_code_deployment")
                .u64(sequenceNumber + assumed)
                .toArray();
        object = Scheme.OBJECT_FROM_SEED.derive(sender.address().toArray(), seed);
        calls =
            publisher.calls(
                publisher.build(publisher.options(object, name), object), Destination.NEW_OBJECT);
        count = calls.size();
      } while (count != assumed);
      return report(publisher, calls, "deployed to", object);
    }
  }

  @Command(
      name = "upgrade-object",
      aliases = "upgrade-object-package",
      description = "Build a package, and upgrade it at an object that the sender owns.")
  static final class Upgrade implements Callable<Integer> {
    @Option(names = "--address-name", paramLabel = "NAME", description = NAME)
    @Nullable String name;

    @Option(names = "--object-address", paramLabel = "ADDRESS", required = true)
    String address;

    @Mixin Publisher publisher;

    @Override
    public Integer call() {
      Address object = publisher.sender.accounts().address(address);
      CompiledPackage built = publisher.build(publisher.options(object, name), object);
      return report(
          publisher, publisher.calls(built, Destination.object(object)), "upgraded at", object);
    }
  }

  private static int report(
      Publisher publisher, List<EntryFunction> calls, String done, Address object) {
    Sender sender = publisher.sender;
    JsonNode sent = publisher.send(calls);
    if (sender.console.shell().persona().isShim() && !sender.isDryRun()) {
      // Scripts take the address from this line of the standard output.
      sender.console.print("Code was successfully " + done + " object address " + object);
    }
    return sender.output.print(
        sent, Json.object().put("deployed_object_address", object.toString()));
  }
}
