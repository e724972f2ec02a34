package dev.treadmill.cli.move;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.execution.Executor;
import dev.treadmill.execution.MoveState;
import dev.treadmill.execution.Observer;
import dev.treadmill.genesis.BuiltInMaps;
import dev.treadmill.genesis.BuiltInSources;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.move.compiler.source.Gzip;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.rpc.trace.SourceLines;
import dev.treadmill.testing.debug.Debuggee;
import dev.treadmill.testing.debug.Listing;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.TransactionOutput;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.PackageMetadata;
import dev.treadmill.types.state.StateView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a committed transaction again, with whatever source its modules have. */
final class TransactionDebuggee implements Debuggee {
  private static final int MAX_SOURCE_BYTES = 1 << 22;

  private final RecordedTransaction recorded;
  private final StateView before;
  private final List<Listing> listings = new ArrayList<>();

  /** {@code local} gives the listing of bytecode that a package on this machine compiles to. */
  TransactionDebuggee(
      RecordedTransaction recorded, Map<Bytes, Listing> local, Consumer<String> notes) {
    Executor executor = new Executor(line -> {});
    this.recorded = recorded;
    this.before = recorded.stage(executor, chain -> {});
    MoveState state = executor.inspect(before);
    for (ModuleId module : modulesThatRun()) {
      state
          .bytecode(module)
          .flatMap(
              code -> Optional.ofNullable(local.get(code)).or(() -> onChain(module, code, state)))
          .ifPresentOrElse(
              listings::add,
              () -> notes.accept(module + " has no source here, so the debugger runs through it."));
    }
  }

  @Override
  public List<Listing> listings() {
    return listings;
  }

  @Override
  public Ending run(Probes probes, @Nullable Observer observer) {
    TransactionOutput output =
        new Executor(line -> {}, probes)
            .replay(before, recorded.signed(), recorded.position(), false, observer);
    return new Ending(
        output.status().isSuccess(),
        recorded.json().path("vm_status").asText() + " (" + output.gasUsed() + " gas units)");
  }

  /** Breakpoints are placed before the run, so a rehearsal finds the code that they can be in. */
  private Set<ModuleId> modulesThatRun() {
    Set<ModuleId> modules = new LinkedHashSet<>();
    run(
        function -> {
          function.module().ifPresent(modules::add);
          return Map.of();
        },
        null);
    return modules;
  }

  private static Optional<Listing> onChain(ModuleId module, Bytes code, MoveState state) {
    Optional<SourceMap> builtIn = BuiltInMaps.of(code);
    Optional<PackageMetadata.Member> published = new SourceLines(state).published(module);
    try {
      String text =
          builtIn.isPresent()
              ? BuiltInSources.text(builtIn.get().file())
              : new String(
                  Gzip.expand(
                      published.map(PackageMetadata.Member::source).orElse(Bytes.EMPTY),
                      MAX_SOURCE_BYTES),
                  UTF_8);
      return builtIn
          .or(() -> published.flatMap(entry -> SourceMap.unpack(entry.sourceMap())))
          .map(map -> new Listing(module, map, text, Optional.empty(), DebugInfo.NONE));
    } catch (IOException notPublished) {
      return Optional.empty();
    }
  }
}
