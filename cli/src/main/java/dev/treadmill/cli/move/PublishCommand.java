package dev.treadmill.cli.move;

import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.CompiledPackage.Artifacts;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "publish",
    aliases = "deploy",
    description = "Build a package, and publish or upgrade it at the sender's address.")
final class PublishCommand implements Callable<Integer> {
  /** What a transaction may hold, less room for its other fields. */
  private static final int MAX_PAYLOAD_BYTES = 64 * 1024 - 256;

  /** The choices of {@code aptos move publish}. */
  enum Included {
    none,
    sparse,
    all
  }

  @Option(
      names = "--watch",
      description = "Keep running, and publish again whenever a source file is saved.")
  boolean watch;

  @Option(
      names = "--included-artifacts",
      paramLabel = "WHICH",
      description = "`none` leaves out sources and source maps. Default: as much of them as fits.")
  @Nullable Included included;

  @Mixin PackageOptions source;
  @Mixin Sender sender;
  @Mixin NodeClient node;
  @Mixin Output output;
  @Mixin Console console;

  @Override
  public Integer call() {
    Address account = sender.address(node);
    BuildOptions options = source.options(() -> account).withPublisher(account);
    if (!watch) {
      return publish(options, account);
    }
    SourceWatcher watcher = new SourceWatcher(source.folder());
    BuildOptions next = options;
    do {
      try {
        publish(next, account);
      } catch (CommandException e) {
        console.note("error: " + e.getMessage());
      }
      next =
          source.compiler.offline
              ? options
              : options.withFetching(BuildOptions.Fetching.IF_MISSING);
      console.note("Watching " + source.folder() + " for changes. Press Ctrl-C to stop.");
    } while (watcher.awaitChange());
    return 0;
  }

  private int publish(BuildOptions options, Address account) {
    CompiledPackage built = source.build(options, console);
    if (built.modules().isEmpty()) {
      throw new CommandException(
          built.name() + " has no modules to publish. They go in its sources folder.");
    }
    for (CompiledPackage.Unit module : built.modules()) {
      if (!module.id().address().equals(account)) {
        throw new CommandException(
            "%s can only be published by its own address, and the sender is %s. Leave the address open in Move.toml (\"_\"), or choose the sender with --sender-account or --private-key."
                .formatted(module.id(), account));
      }
    }
    source.save(built);
    return output.print(sender.send(node, publication(built)));
  }

  private EntryFunction publication(CompiledPackage built) {
    List<Artifacts> choices =
        included == null
            ? List.of(Artifacts.ALL, Artifacts.SOURCE_MAPS, Artifacts.NONE)
            : List.of(included == Included.none ? Artifacts.NONE : Artifacts.ALL);
    List<Bytes> code = built.modules().stream().map(CompiledPackage.Unit::bytecode).toList();
    int size = 0;
    for (Artifacts artifacts : choices) {
      EntryFunction call =
          EntryFunction.of(
              "0x1::code::publish_package_txn",
              out -> out.bytes(built.metadata(artifacts)),
              out -> out.byteStrings(code));
      size = BcsWriter.encode(call::write).length;
      if (size <= MAX_PAYLOAD_BYTES) {
        if (artifacts != choices.get(0)) {
          console.note(
              "To fit into a transaction, the package goes without its sources"
                  + (artifacts == Artifacts.NONE ? " and source maps." : "."));
        }
        return call;
      }
    }
    throw new CommandException(
        "The package takes %d bytes, and a transaction has room for %d. %s."
            .formatted(
                size,
                MAX_PAYLOAD_BYTES,
                included == null || included == Included.none
                    ? "Split it into several packages"
                    : "Try --included-artifacts none"));
  }
}
