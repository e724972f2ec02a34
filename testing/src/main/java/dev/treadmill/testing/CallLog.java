package dev.treadmill.testing;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.vm.interpreter.Tracer;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.testing.code.ValueText;
import dev.treadmill.types.Address;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Writes the calls of a test as an indented list. It keeps the end of a long test, and leaves out
 * the calls that the framework makes of itself.
 */
final class CallLog implements Tracer {
  private static final int MAX_LINES = 500;

  /** A call, whose outcome is filled in if it returns. */
  private static final class Line {
    final String call;
    final boolean inFramework;
    String outcome = " FAILED";

    Line(String call, boolean inFramework) {
      this.inFramework = inFramework;
      this.call = call;
    }
  }

  private final Deque<Line> lines = new ArrayDeque<>();
  private final Deque<Line> open = new ArrayDeque<>();
  private long dropped;

  @Override
  public void entered(MoveFunction function, List<Value> arguments, long gasUsed) {
    boolean inFramework =
        function.module().filter(module -> module.address().equals(Address.ONE)).isPresent();
    if (inFramework && open.size() > 1 && open.element().inFramework) {
      open.push(new Line("", true));
      return;
    }
    Line line =
        new Line(
            "  ".repeat(open.size())
                + ValueText.nameOf(function)
                + "("
                + ValueText.of(function.parameters(), arguments)
                + ")",
            inFramework);
    open.push(line);
    lines.addLast(line);
    if (lines.size() > MAX_LINES) {
      lines.removeFirst();
      dropped++;
    }
  }

  @Override
  public void returned(MoveFunction function, List<Value> results, long gasUsed) {
    open.pop().outcome =
        results.isEmpty() ? "" : " -> " + ValueText.of(function.results(), results);
  }

  /** Empty if nothing was called. */
  String text() {
    String calls = lines.stream().map(line -> line.call + line.outcome).collect(joining("\n"));
    return calls.isEmpty()
        ? ""
        : "\ncalls\n"
            + ((dropped == 0 ? "" : "(" + dropped + " earlier calls)\n") + calls).indent(4);
  }
}
