package dev.treadmill.genesis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.treadmill.execution.Sandbox;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IterableTableCostTest {
  private static final ModuleId PAGER = ModuleId.parse("0xcafe::pager");

  private static final String MANIFEST =
      """
      [package]
      name = "Pager"
      version = "1.0.0"

      [dependencies]
      TreadmillTables = { builtin = true }
      """;

  private static final String SOURCE =
      """
      module 0xcafe::pager {
          use std::option::some;
          use treadmill::iterable_table::{Self, IterableTable};

          public fun filled(size: u64): IterableTable<u64, bool> {
              let table = iterable_table::new();
              for (key in 0..size) { table.add(key, true) };
              table
          }

          public fun page(table: &IterableTable<u64, bool>, count: u64) {
              let middle = table.length() / 2;
              let cursor = table.iter(some(middle), some(middle + count), iterable_table::ascending());
              while (cursor.prepare(table)) { cursor.next(table); };
          }
      }
      """;

  @Test
  void gasFollowsThePageAndHardlyTheTable(@TempDir Path folder) throws IOException {
    Sandbox chain = chainWithPager(folder);

    long small = gasOfPage(chain, 500, 100);
    long tableTwentyTimesLarger = gasOfPage(chain, 10_000, 100);
    long pageTwiceAsLong = gasOfPage(chain, 500, 200);

    assertThat(tableTwentyTimesLarger).isLessThan(small * 3 / 2);
    assertThat(pageTwiceAsLong).isGreaterThan(small * 3 / 2);
  }

  private static long gasOfPage(Sandbox chain, long tableSize, long pageLength) {
    GasMeter gas = new GasMeter(1_000_000, GasLimits.NONE);
    chain.run(
        GasMeter.unmetered(),
        line -> {},
        session -> {
          Value table =
              session
                  .call(session.function(PAGER, "filled", List.of()), List.of(Value.u64(tableSize)))
                  .get(0);
          return session
              .meteredBy(gas)
              .call(
                  session.function(PAGER, "page", List.of()),
                  List.of(Value.referenceTo(table), Value.u64(pageLength)));
        });
    return gas.gasUsed();
  }

  private static Sandbox chainWithPager(Path folder) throws IOException {
    Files.writeString(folder.resolve("Move.toml"), MANIFEST);
    Files.writeString(
        Files.createDirectory(folder.resolve("sources")).resolve("pager.move"), SOURCE);
    // Only a test build carries the modules of the dependencies.
    BuildOptions options =
        BuildOptions.DEFAULTS
            .withMode(BuildOptions.Mode.TEST)
            .withBuiltins(BuiltInSources.packages())
            .withAddresses(Map.of("treadmill", BuiltInSources.ADDRESS));
    CompiledPackage compiled = MoveCompiler.build(folder, options);
    Map<ModuleId, Bytes> modules =
        Stream.concat(compiled.modules().stream(), compiled.dependencyModules().stream())
            .collect(Collectors.toMap(CompiledPackage.Unit::id, CompiledPackage.Unit::bytecode));
    return new Sandbox(modules);
  }
}
