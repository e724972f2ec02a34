package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.Advice;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.Payload;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "publish",
    aliases = "deploy",
    description = "Build a package, and publish or upgrade it at the sender's address.")
final class PublishCommand implements Callable<Integer> {
  @Option(
      names = "--watch",
      description = "Keep running, and publish again whenever a source file is saved.")
  boolean watch;

  @Option(
      names = "--force",
      description = "On a Treadmill node, replace the package even by an incompatible one.")
  boolean force;

  @Mixin Publisher publisher;

  @Override
  public Integer call() {
    Address account = publisher.sender.address();
    BuildOptions options = publisher.options(account, null);
    if (!watch) {
      return publish(options, account);
    }
    Console console = publisher.sender.console;
    SourceWatcher watcher = new SourceWatcher(publisher.source.folder());
    BuildOptions next = options;
    do {
      try {
        publish(next, account);
      } catch (CommandException e) {
        console.note("error: " + e.getMessage());
      }
      next =
          publisher.source.compiler.offline
              ? options
              : options.withFetching(BuildOptions.Fetching.IF_MISSING);
      console.note("Watching " + publisher.source.folder() + " for changes. Press Ctrl-C to stop.");
    } while (watcher.awaitChange());
    return 0;
  }

  private int publish(BuildOptions options, Address account) {
    CompiledPackage built = publisher.build(options, account);
    if (force && isRefusedAsUpgrade(built)) {
      return replace(built, account);
    }
    return publisher.sender.output.print(
        publisher.send(publisher.calls(built, Destination.ACCOUNT)));
  }

  /**
   * A package in chunks cannot be tried first, so it counts as refused once it has a predecessor.
   */
  private boolean isRefusedAsUpgrade(CompiledPackage built) {
    Sender sender = publisher.sender;
    if (sender.isDryRun() || !sender.node.isTreadmill()) {
      throw new CommandException(
          "--force edits the chain, so it needs a Treadmill node and cannot be simulated.");
    }
    if (publisher.chunks.wanted) {
      return RegistryCommands.packagesAt(sender.node, sender.address()).stream()
          .anyMatch(old -> old.name().equals(built.name()));
    }
    Payload trial =
        Payload.of(
            Destination.ACCOUNT.call(
                built.metadata(CompiledPackage.Artifacts.NONE), Publisher.code(built)));
    return Advice.isRefusedUpgrade(sender.simulate(trial).path("vm_status").asText());
  }

  private int replace(CompiledPackage built, Address account) {
    Sender sender = publisher.sender;
    ObjectNode request =
        Json.object()
            .put("address", account.toString())
            .put("metadata", built.metadata(publisher.choices().get(0)).toString());
    JsonNode edit =
        sender.node.call(
            "dev_setPackage",
            request.set("modules", Json.array(Publisher.code(built), Json::text)));
    sender.console.note(
        "warning: "
            + built.name()
            + " was replaced by an edit, which no real network allows. Values stored under a changed layout can no longer be read, and packages that use a changed function fail to link. `treadmill dev reset` starts afresh.");
    return sender.output.print(edit);
  }
}
