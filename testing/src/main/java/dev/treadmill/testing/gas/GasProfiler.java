package dev.treadmill.testing.gas;

import dev.treadmill.move.vm.interpreter.Tracer;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.testing.code.ValueText;
import dev.treadmill.types.move.MemberId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Measures the calls of one test. */
public final class GasProfiler implements Tracer {
  private record Open(GasTree path, long gasAtEntry) {}

  private final GasTree root;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<MemberId, LongSummaryStatistics> byFunction = new HashMap<>();

  public GasProfiler(String test) {
    this.root = new GasTree(test);
  }

  @Override
  public void entered(MoveFunction function, List<Value> arguments, long gasUsed) {
    GasTree caller = open.isEmpty() ? root : open.element().path();
    open.push(new Open(caller.callee(ValueText.nameOf(function)), gasUsed));
  }

  @Override
  public void returned(MoveFunction function, List<Value> results, long gasUsed) {
    byFunction
        .computeIfAbsent(function.id(), id -> new LongSummaryStatistics())
        .accept(close(gasUsed));
  }

  /** Ends the calls that a failure left open. They count in the tree, and not by function. */
  public GasTree finish(long gasUsed) {
    while (!open.isEmpty()) {
      close(gasUsed);
    }
    return root;
  }

  Map<MemberId, LongSummaryStatistics> byFunction() {
    return byFunction;
  }

  private long close(long gasUsed) {
    Open call = open.pop();
    call.path().count(gasUsed - call.gasAtEntry());
    return gasUsed - call.gasAtEntry();
  }
}
