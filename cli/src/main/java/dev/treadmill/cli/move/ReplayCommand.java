package dev.treadmill.cli.move;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.cli.client.Accounts;
import dev.treadmill.cli.client.ForkOptions;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.TraceReport;
import dev.treadmill.execution.DirectWrites;
import dev.treadmill.execution.Executor;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.ForkedNetwork;
import dev.treadmill.rpc.api.Traces;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.state.StateView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Run a network's transaction again on the state before it, and trace it. No node is needed.")
public final class ReplayCommand implements Callable<Integer> {
  @Parameters(paramLabel = "HASH|VERSION", description = "Its hash, or its version on the network.")
  String key;

  @Option(
      names = "--override",
      paramLabel = "DIR",
      description = "A package to run in place of the deployed one. May be repeated.")
  List<Path> overrides = new ArrayList<>();

  @Option(
      names = "--depth",
      paramLabel = "LEVELS",
      description = "How deep to show calls. Default: all.")
  int depth = Integer.MAX_VALUE;

  @Mixin ForkOptions fork;
  @Mixin NamedAddresses addresses;
  @Mixin CompilerOptions compiler;
  @Mixin Console console;
  @Mixin Output output;

  /** Without an override, a difference from the record is a failure. */
  @Override
  public Integer call() {
    if (fork.version != null || !RecordedTransaction.isKey(key)) {
      throw new CommandException(
          CommandException.USAGE,
          "Give a transaction's hash or version. That sets the version to fork, so --fork-version has no place.");
    }
    try (ForkedNetwork forked = fork.connect(console.shell())) {
      RecordedTransaction recorded = RecordedTransaction.fetch(forked.network(), key);
      console.note(
          "Replaying version "
              + recorded.version()
              + " of "
              + forked.network().client().network().label()
              + "...");
      return report((ObjectNode) Json.thaw(trace(recorded)), recorded.json());
    } catch (StatusException e) {
      throw new CommandException("The transaction cannot run here. " + e.getMessage());
    }
  }

  private ObjectNode trace(RecordedTransaction recorded) {
    Executor executor = new Executor(line -> {});
    StateView before =
        recorded.stage(
            executor,
            chain -> overrides.forEach(folder -> override(chain, folder, recorded.called())));
    return Traces.ofForeign(
        executor, before, recorded.signed(), recorded.version(), recorded.position());
  }

  /** An address that the package leaves open is that of the function which was {@code called}. */
  private void override(DirectWrites chain, Path folder, Address called) {
    BuildOptions options =
        compiler.apply(
            BuildOptions.DEFAULTS
                .withBuiltins(BuiltInSources.packages())
                .withAddresses(addresses.resolve(Accounts.offline(console.shell())))
                .withPublisher(called));
    CompiledPackage built = console.compiling(() -> MoveCompiler.build(folder, options));
    Address owner =
        built.modules().stream()
            .findFirst()
            .orElseThrow(() -> new CommandException(folder + " has no modules."))
            .id()
            .address();
    if (built.modules().stream().noneMatch(module -> chain.module(module.id()).isPresent())) {
      throw new CommandException(
          built.name()
              + " was built for "
              + owner
              + ", which has none of its modules. Give its address with --named-addresses.");
    }
    try {
      chain.setPackage(
          owner, built.metadata(CompiledPackage.Artifacts.SOURCE_MAPS), Publisher.code(built));
    } catch (IllegalArgumentException e) {
      throw new CommandException("Cannot put " + built.name() + " in place. " + e.getMessage());
    }
  }

  private int report(ObjectNode trace, JsonNode record) {
    JsonNode run = trace.get("transaction");
    String status = run.get("vm_status").asText();
    String recorded = record.path("vm_status").asText();
    ObjectNode matches = trace.putObject("matches");
    // Either side may go on after the words that a fullnode begins with.
    matches.put(
        "status",
        run.get("success").equals(record.get("success"))
            && (status.startsWith(recorded) || recorded.startsWith(status)));
    matches.put("events", events(run).equals(events(record)));
    matches.put("gas", run.get("gas_used").equals(record.get("gas_used")));

    List<String> lines = new ArrayList<>(TraceReport.lines(trace, depth));
    BiFunction<String, String, String> verdict =
        (what, difference) ->
            "%-7s %s"
                .formatted(
                    what,
                    matches.get(what).asBoolean()
                        ? "matches the record"
                        : "differs: " + difference);
    lines.add("");
    lines.add(verdict.apply("status", "the record has " + recorded));
    lines.add(
        verdict.apply(
            "events",
            events(run).size()
                + " here and "
                + events(record).size()
                + " in the record, of which the first "
                + alike(events(run), events(record))
                + " agree"));
    lines.add(
        verdict.apply(
            "gas",
            run.get("gas_used").asText()
                + " here and "
                + record.path("gas_used").asText()
                + " in the record"));
    output.print(trace, lines);
    return !overrides.isEmpty() || matches.valueStream().allMatch(JsonNode::asBoolean)
        ? 0
        : CommandException.FAILED;
  }

  /** The statement of the fee is left to the comparison of gas. */
  private static List<List<JsonNode>> events(JsonNode transaction) {
    return transaction
        .path("events")
        .valueStream()
        .filter(event -> !event.path("type").asText().equals("0x1::transaction_fee::FeeStatement"))
        .map(event -> List.of(event.path("type"), event.path("data")))
        .toList();
  }

  private static long alike(List<?> one, List<?> other) {
    return IntStream.range(0, Math.min(one.size(), other.size()))
        .takeWhile(i -> one.get(i).equals(other.get(i)))
        .count();
  }
}
