package dev.treadmill.cli.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.rpc.protocol.Limits;
import dev.treadmill.types.Address;
import dev.treadmill.types.transaction.EntryFunction;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Put a node under load, and report its throughput.",
    sortOptions = false)
public final class BenchCommand implements Callable<Integer> {
  private static final int STAGES = 10;

  /** What the load consists of. */
  enum Kind {
    TRANSFER,
    SWAP,
    REVERT
  }

  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      defaultValue = "transfer",
      description =
          "transfer, swap, or revert for rounds of snapshot, transfer and revert. Default: transfer.")
  Kind kind;

  @Option(
      names = {"-n", "--count"},
      paramLabel = "N",
      description = "Transactions, or rounds. Default: ${DEFAULT-VALUE}.")
  int count = 10_000;

  @Option(
      names = "--accounts",
      paramLabel = "N",
      description = "How many accounts send in turn. Default: ${DEFAULT-VALUE}.")
  int accounts = 100;

  @Option(names = "--connections", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int connections = 4;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Transactions in a request. Default: ${DEFAULT-VALUE}, a fullnode's limit.")
  int batch = Limits.HOSTED_BATCH_LENGTH;

  @Mixin NodeClient node;
  @Mixin Output output;

  @Override
  public Integer call() throws InterruptedException {
    if (count < 1
        || connections < 1
        || connections > Math.min(accounts, 256)
        || batch < 1
        || batch > Limits.BATCH_LENGTH) {
      throw new CommandException(
          CommandException.USAGE,
          "Take a count above 0, 1 to 256 connections with an account each, and a batch of 1 to "
              + Limits.BATCH_LENGTH
              + ".");
    }
    if (kind == Kind.REVERT) {
      reportRounds(RevertRounds.run(node, count));
    } else {
      reportLoad();
    }
    return 0;
  }

  private void reportLoad() throws InterruptedException {
    progress("Funding " + accounts + " accounts.");
    try (Load load = new Load(node, accounts, connections, batch)) {
      Function<Address, EntryFunction> call =
          kind == Kind.SWAP ? Calls.swap(node) : Calls::transfer;
      ObjectNode result = Json.object().put("transactions", count).put("accounts", accounts);
      ArrayNode stages = result.putArray("per_second_by_stage");
      double seconds = 0;
      int done = 0;
      for (int stage = 1; stage <= STAGES; stage++) {
        int size = (int) ((long) count * stage / STAGES) - done;
        if (size > 0) {
          long start = System.nanoTime();
          load.send(size, call);
          double took = (System.nanoTime() - start) / 1e9;
          seconds += took;
          done += size;
          stages.add(Math.round(size / took));
          progress("%,d of %,d: %,d a second".formatted(done, count, Math.round(size / took)));
        }
      }
      long rate = Math.round(count / seconds);
      output.print(
          result.put("per_second", rate),
          List.of("%,d transactions in %.1f s: %,d a second.".formatted(count, seconds, rate)));
    }
  }

  private void reportRounds(double[] sortedMillis) {
    double median = sortedMillis[sortedMillis.length / 2];
    double slow = sortedMillis[sortedMillis.length * 99 / 100];
    output.print(
        Json.object().put("rounds", count).put("median_ms", median).put("p99_ms", slow),
        List.of(
            "%,d rounds: %.2f ms at the median, %.2f ms at the 99th percentile."
                .formatted(count, median, slow)));
  }

  private void progress(String line) {
    command.commandLine().getErr().println(line);
  }
}
