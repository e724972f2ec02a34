package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.CompiledPackage.Artifacts;
import dev.treadmill.types.Address;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that all publishing commands have, and taking a package from its sources to a chain.
 */
final class Publisher {
  /** What a transaction may hold, less room for its other fields. */
  private static final int MAX_PAYLOAD_BYTES = 64 * 1024 - 256;

  @Option(
      names = "--included-artifacts",
      paramLabel = "WHICH",
      description = "none, sparse (the sources) or all. Default: as much as fits.")
  @Nullable Included included;

  @Option(names = "--override-size-check", description = "Send the package however large it is.")
  boolean anySize;

  @Mixin Chunks chunks;
  @Mixin PackageOptions source;
  @Mixin Sender sender;

  /**
   * The options of a build for {@code owner}, which is also the value of {@code name} if there is
   * one.
   */
  BuildOptions options(Address owner, @Nullable String name) {
    Map<String, Address> addresses = source.addresses.resolve(sender.accounts());
    if (name != null) {
      addresses.put(name, owner);
    }
    return source.options(sender.accounts()).withAddresses(addresses).withPublisher(owner);
  }

  CompiledPackage build(BuildOptions options) {
    CompiledPackage built = source.build(options, sender.console);
    if (built.modules().isEmpty()) {
      throw new CommandException(
          built.name() + " has no modules to publish. They go in its sources folder.");
    }
    source.save(built, included == null ? Artifacts.ALL : included.artifacts());
    return built;
  }

  /** Builds, and checks that every module is {@code owner}'s. */
  CompiledPackage build(BuildOptions options, Address owner) {
    CompiledPackage built = build(options);
    for (CompiledPackage.Unit module : built.modules()) {
      if (!module.id().address().equals(owner)) {
        throw new CommandException(
            "%s can only be published by its own address, and %s %s. Leave the address open in Move.toml (\"_\"), or choose the sender with --sender-account or --private-key."
                .formatted(
                    module.id(),
                    owner.equals(sender.address()) ? "the sender is" : "it is going to",
                    owner));
      }
    }
    return built;
  }

  List<EntryFunction> calls(CompiledPackage built, Destination destination) {
    return chunks.wanted
        ? chunks.calls(sender, destination, built.metadata(choices().get(0)), code(built))
        : List.of(destination.call(metadata(built, destination), code(built)));
  }

  /** Returns the last transaction, or the first that failed. */
  JsonNode send(List<EntryFunction> calls) {
    if (calls.size() == 1 && !chunks.wanted) {
      return sender.send(calls.get(0));
    }
    if (sender.isDryRun()) {
      throw new CommandException(
          CommandException.USAGE, "Chunks build on each other, so they cannot be simulated.");
    }
    chunks.requireEmptyStage(sender);
    int staged = 0;
    try {
      while (true) {
        sender.console.note("Transaction " + (staged + 1) + " of " + calls.size());
        JsonNode sent = sender.send(calls.get(staged));
        if (!sent.path("success").asBoolean()) {
          return sent;
        }
        if (++staged == calls.size()) {
          return sent;
        }
      }
    } finally {
      if (staged > 0 && staged < calls.size()) {
        sender.console.note(
            "The chunks so far are still staged. Before the next try, run `move clear-staging-area`.");
      }
    }
  }

  /** The fullest metadata with which the package fits into one transaction. */
  Bytes metadata(CompiledPackage built, Destination destination) {
    int size = 0;
    for (Artifacts artifacts : choices()) {
      Bytes metadata = built.metadata(artifacts);
      size = BcsWriter.encode(destination.call(metadata, code(built))::write).length;
      if (size <= MAX_PAYLOAD_BYTES || anySize) {
        if (artifacts != choices().get(0)) {
          sender.console.note(
              "To fit into a transaction, the package goes without its sources"
                  + (artifacts == Artifacts.NONE ? " and source maps." : "."));
        }
        if (sender.console.shell().persona().isShim()) {
          // Scripts read this line, or skip it to get to the JSON.
          sender.console.print("package size " + size + " bytes");
        }
        return metadata;
      }
    }
    int bare =
        BcsWriter.encode(destination.call(built.metadata(Artifacts.NONE), code(built))::write)
            .length;
    throw new CommandException(
        "The package takes %d bytes, and a transaction has room for %d. %s."
            .formatted(
                size,
                MAX_PAYLOAD_BYTES,
                bare <= MAX_PAYLOAD_BYTES
                    ? "Try --included-artifacts none"
                    : destination.lastChunk().isPresent()
                        ? "Send it with --chunked-publish"
                        : "Publish a part of it, and the rest with `publish --chunked-publish`"));
  }

  static List<Bytes> code(CompiledPackage built) {
    return built.modules().stream().map(CompiledPackage.Unit::bytecode).toList();
  }

  List<Artifacts> choices() {
    if (included != null) {
      return List.of(included.artifacts());
    }
    // Scripts count on what the Aptos CLI sends, in --max-gas and in `verify-package`.
    return sender.node.shell().persona().isShim()
        ? List.of(Artifacts.SOURCES, Artifacts.NONE)
        : List.of(Artifacts.ALL, Artifacts.SOURCE_MAPS, Artifacts.NONE);
  }
}
