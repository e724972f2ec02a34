package dev.treadmill.cli.move;

import dev.treadmill.cli.client.ForkOptions;
import dev.treadmill.cli.client.NodeClient;
import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Console;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompileException;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.node.ForkedNetwork;
import dev.treadmill.testing.TestOptions;
import dev.treadmill.testing.TestRunner;
import dev.treadmill.testing.debug.DebugAdapter;
import dev.treadmill.testing.debug.Debuggee;
import dev.treadmill.testing.debug.Listing;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "debug",
    description =
        "Let an editor step through a test or a transaction, by the Debug Adapter Protocol on the standard streams.")
final class DebugCommand implements Callable<Integer> {
  @Mixin ForkOptions fork;
  @Mixin PackageOptions source;
  @Mixin Console console;

  private @Nullable ForkedNetwork network;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    console.note(
        "Waiting for an editor to speak the Debug Adapter Protocol on the standard input.");
    try {
      DebugAdapter.serve(this::launch, System.in, System.out);
      return 0;
    } finally {
      if (network != null) {
        network.close();
      }
    }
  }

  /** The attributes of the launch take the place of the command's options. */
  private Debuggee launch(Map<String, Object> attributes, Consumer<String> notes) {
    text(attributes, "package")
        .ifPresent(folder -> source.folder = console.shell().folder().resolve(folder));
    text(attributes, "network").ifPresent(name -> fork.network = name);
    Optional<String> test = text(attributes, "test");
    Optional<String> transaction = text(attributes, "transaction");
    if (test.isPresent() == transaction.isPresent()) {
      throw new CommandException(
          "The launch configuration needs either `test`, with a test's name, or `transaction`, with a hash or a version.");
    }
    return test.isPresent()
        ? test(test.get(), notes)
        : transaction(transaction.orElseThrow(), notes);
  }

  private Debuggee test(String name, Consumer<String> notes) {
    CompiledPackage built =
        build(source.options().withMode(BuildOptions.Mode.TEST).withVariablesKept(true), notes);
    StateView chain = fork.network == null ? TestOptions.EMPTY_CHAIN : connect().chosenState();
    TestRunner runner =
        new TestRunner(built, TestOptions.plain(TestRunner.DEFAULT_GAS_LIMIT, chain));
    return new TestDebuggee(
        built, source.folder(), runner, TestChoice.one(runner, name, "The debugger"));
  }

  private Debuggee transaction(String key, Consumer<String> notes) {
    if (!RecordedTransaction.isKey(key)) {
      throw new CommandException("'" + key + "' is not a transaction's hash or version.");
    }
    fork.network = Objects.requireNonNullElse(fork.network, NodeClient.localUrl(console.shell()));
    RecordedTransaction recorded = RecordedTransaction.fetch(connect().network(), key);
    Map<Bytes, Listing> local = new HashMap<>();
    if (source.folder != null) {
      for (CompiledPackage.Unit unit :
          build(source.options().withPublisher(recorded.called()), notes).modules()) {
        local.put(unit.bytecode(), Listing.of(unit, Optional.of(source.folder())));
        if (!recorded
            .before()
            .data(new StateKey.Code(unit.id()))
            .equals(Optional.of(unit.bytecode()))) {
          notes.accept("The package's " + unit.id() + " is not the code that the chain had.");
        }
      }
    }
    return new TransactionDebuggee(recorded, local, notes);
  }

  private CompiledPackage build(BuildOptions options, Consumer<String> notes) {
    try {
      return MoveCompiler.build(source.folder(), options.withProgress(notes));
    } catch (CompileException e) {
      notes.accept(e.report());
      throw new CommandException(e.summary());
    }
  }

  private ForkedNetwork connect() {
    network = fork.connect(console.shell());
    return network;
  }

  /** A version may be written as a number, which JSON's reader makes a double. */
  private static Optional<String> text(Map<String, Object> attributes, String name) {
    return Optional.ofNullable(attributes.get(name))
        .map(
            value ->
                value instanceof Number number
                    ? Long.toString(number.longValue())
                    : value.toString());
  }
}
