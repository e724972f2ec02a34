package dev.treadmill.testing.gas;

import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.source.DebugInfo;
import dev.treadmill.testing.code.Budget;
import dev.treadmill.testing.code.Columns;
import dev.treadmill.types.move.MemberId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** The gas of a package's functions, with their callees, over the calls that its tests made. */
public final class GasReport {
  private final Map<MemberId, LongSummaryStatistics> functions = new HashMap<>();

  /** Amounts are in internal units. */
  public record Row(String function, long calls, long min, long mean, long max) {}

  public GasReport(CompiledPackage compiled) {
    for (CompiledPackage.Unit unit : compiled.modules()) {
      for (DebugInfo.Declaration function : unit.debugInfo().declarations()) {
        if (!function.onlyForTests()) {
          functions.put(
              new MemberId(unit.id(), function.name().text()), new LongSummaryStatistics());
        }
      }
    }
  }

  public synchronized void add(GasProfiler test) {
    test.byFunction()
        .forEach(
            (function, calls) -> {
              LongSummaryStatistics total = functions.get(function);
              if (total != null) {
                total.combine(calls);
              }
            });
  }

  /** The functions that were called, in the order of their names. */
  public synchronized List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    functions.forEach(
        (id, gas) -> {
          if (gas.getCount() > 0) {
            rows.add(
                new Row(
                    id.module().name() + "::" + id.name(),
                    gas.getCount(),
                    gas.getMin(),
                    gas.getSum() / gas.getCount(),
                    gas.getMax()));
          }
        });
    rows.sort(Comparator.comparing(Row::function));
    return rows;
  }

  public List<String> table() {
    Columns table = new Columns().add("Function", "Calls", "Min gas", "Mean gas", "Max gas");
    rows()
        .forEach(
            row ->
                table.add(
                    row.function(),
                    row.calls(),
                    Budget.text(row.min()),
                    Budget.text(row.mean()),
                    Budget.text(row.max())));
    return table.lines();
  }
}
