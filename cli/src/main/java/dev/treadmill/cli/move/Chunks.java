package dev.treadmill.cli.move;

import dev.treadmill.cli.client.Sender;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.transaction.EntryFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code --chunked-publish}, and cutting a package into transactions. */
final class Chunks {
  /** The {@code --large-packages-module-address} option. */
  static final class Stager {
    /** Where Aptos has published the module on mainnet and testnet. */
    private static final String PUBLIC =
        "0x0e1ca3011bdd07246d4d16d909dbb2d6953a86c4735d5acf5865d962c630cce7";

    @Option(
        names = "--large-packages-module-address",
        paramLabel = "ADDRESS",
        description = "Default: 0x7, or where Aptos's mainnet and testnet have it.")
    @Nullable String address;

    String module(Sender sender) {
      if (address == null) {
        address = sender.node.rest().chainId() <= 2 && !sender.node.isTreadmill() ? PUBLIC : "0x7";
      }
      return sender.accounts().address(address) + "::large_packages";
    }
  }

  @Command(
      name = "clear-staging-area",
      description = "Delete the chunks that a failed --chunked-publish has left.")
  static final class ClearCommand implements Callable<Integer> {
    @Mixin Stager stager;
    @Mixin Sender sender;

    @Override
    public Integer call() {
      return sender.run(EntryFunction.of(stager.module(sender) + "::cleanup_staging_area"));
    }
  }

  @Option(names = "--chunked-publish", description = "Send the package in several transactions.")
  boolean wanted;

  @Option(
      names = "--chunk-size",
      paramLabel = "BYTES",
      description = "Of each. Default: ${DEFAULT-VALUE}.")
  int size = 55_000;

  @Mixin Stager stager;

  List<EntryFunction> calls(
      Sender sender, Destination destination, Bytes metadata, List<Bytes> code) {
    if (size < 1) {
      throw new CommandException(CommandException.USAGE, "--chunk-size must be at least 1.");
    }
    String last =
        destination
            .lastChunk()
            .orElseThrow(
                () ->
                    new CommandException(
                        CommandException.USAGE,
                        "A new resource account cannot take its package in chunks."));
    String module = stager.module(sender);
    List<Bytes> parts = Stream.concat(Stream.of(metadata), code.stream()).toList();
    long total = parts.stream().mapToLong(Bytes::length).sum();
    List<EntryFunction> calls = new ArrayList<>();
    for (long start = 0; start < total; start += size) {
      boolean isLast = start + size >= total;
      calls.add(
          chunk(
              module + "::" + (isLast ? last : "stage_code_chunk"),
              parts,
              start,
              isLast ? destination.after() : List.of()));
    }
    return calls;
  }

  /** New chunks would be appended to old ones, and make a package of neither. */
  void requireEmptyStage(Sender sender) {
    if (sender
        .node
        .rest()
        .find(
            "/accounts/"
                + sender.address()
                + "/resource/"
                + stager.module(sender)
                + "::StagingArea")
        .isPresent()) {
      throw new CommandException(
          "The sender has chunks left from an earlier publication. Delete them with `move clear-staging-area`.");
    }
  }

  /** The call for one window onto the metadata and the modules, laid end to end. */
  private EntryFunction chunk(String function, List<Bytes> parts, long start, List<Bytes> after) {
    List<Bytes> pieces = new ArrayList<>();
    long offset = 0;
    for (Bytes part : parts) {
      int from = (int) Math.max(0, Math.min(part.length(), start - offset));
      int to = (int) Math.max(0, Math.min(part.length(), start + size - offset));
      pieces.add(Bytes.wrap(Arrays.copyOfRange(part.unwrap(), from, to)));
      offset += part.length();
    }
    List<Integer> present =
        IntStream.range(1, pieces.size()).filter(i -> pieces.get(i).length() > 0).boxed().toList();
    EntryFunction call =
        EntryFunction.of(
            function,
            out -> out.bytes(pieces.get(0)),
            out ->
                out.list(
                    present, (part, to) -> to.integer(BigInteger.valueOf(part - 1L), Short.BYTES)),
            out -> out.byteStrings(present.stream().map(pieces::get).toList()));
    return new EntryFunction(
        call.function(),
        List.of(),
        Stream.concat(call.arguments().stream(), after.stream()).toList());
  }
}
