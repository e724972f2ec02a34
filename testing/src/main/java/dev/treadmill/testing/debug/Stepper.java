package dev.treadmill.testing.debug;

import static java.util.Objects.requireNonNull;

import dev.treadmill.execution.Observer;
import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.move.bytecode.Instruction;
import dev.treadmill.move.bytecode.Opcode;
import dev.treadmill.move.compiler.source.SourceMap;
import dev.treadmill.move.vm.interpreter.Activation;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.ProbeListener;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops running code at lines. The code's own thread calls it as observer and listener, and waits
 * in it for another thread to {@link #resume}.
 */
final class Stepper implements Probes, Observer, ProbeListener {
  /** How far to run. A breakpoint or a failure ends any of them early. */
  enum Motion {
    CONTINUE,
    INTO,
    OVER,
    OUT
  }

  /**
   * Code that waits. Its stack and session may be read until it is resumed.
   *
   * @param reason as the protocol names it
   */
  record Halt(
      String reason, Optional<MoveFailure> failure, List<Activation> stack, Session session) {}

  private static final MemberId NATIVE_PRINT = MemberId.parse("0x1::debug::native_print");

  private record Point(ModuleId module, int line) {}

  private final Map<ModuleId, Listing> listings;
  private final Consumer<Halt> onHalt;
  private final DebugOutput output;
  private final Map<ModuleId, Set<Integer>> breakpoints = new ConcurrentHashMap<>();
  private final BlockingQueue<Motion> orders = new LinkedBlockingQueue<>();
  private volatile @Nullable String pendingStop;
  private volatile boolean stopsAtFailures = true;

  // Only the code's thread uses the rest.
  private final List<Point> points = new ArrayList<>();

  /** The line that each running function was last seen at, innermost first. */
  private final Deque<Integer> lines = new ArrayDeque<>();

  private @Nullable Session session;
  private Motion motion = Motion.CONTINUE;
  private int haltDepth;

  Stepper(Map<ModuleId, Listing> listings, Consumer<Halt> onHalt, DebugOutput output) {
    this.listings = listings;
    this.onHalt = onHalt;
    this.output = output;
  }

  void setBreakpoints(ModuleId module, Set<Integer> atLines) {
    breakpoints.put(module, atLines);
  }

  void stopAtFailures(boolean wanted) {
    stopsAtFailures = wanted;
  }

  /** Stops at the next line, whichever that is. */
  void stopSoon(String reason) {
    pendingStop = reason;
  }

  void resume(Motion next) {
    orders.add(next);
  }

  /** A probe stands where the line changes, where a jump lands, and where a call comes back. */
  @Override
  public Map<Integer, Integer> in(MoveFunction function) {
    SourceMap.FunctionMap map =
        function
            .module()
            .map(listings::get)
            .flatMap(listing -> listing.function(function))
            .orElse(null);
    if (map == null) {
      return Map.of();
    }
    List<Instruction> code = requireNonNull(function.body).instructions();
    Set<Integer> offsets = new HashSet<>(Set.of(0));
    for (int offset = 0; offset < code.size(); offset++) {
      Opcode opcode = code.get(offset).opcode().plain();
      if (opcode.operand() == Opcode.Operand.OFFSET) {
        offsets.add(code.get(offset).index());
      }
      if (opcode == Opcode.CALL
          || opcode == Opcode.CALL_CLOSURE
          || map.lineAt(offset + 1) != map.lineAt(offset)) {
        offsets.add(offset + 1);
      }
    }
    Map<Integer, Integer> probes = new HashMap<>();
    for (int offset : offsets) {
      probes.put(offset, points.size());
      points.add(new Point(function.id().module(), map.lineAt(offset)));
    }
    return probes;
  }

  @Override
  public void watches(Session watched) {
    session = watched.probedBy(this);
  }

  @Override
  public void entered(MoveFunction function, List<Value> arguments, long gasUsed) {
    lines.push(0);
    if (function.isNative() && function.id().equals(NATIVE_PRINT)) {
      output.print(arguments.get(0).asString());
    }
  }

  @Override
  public void returned(MoveFunction function, List<Value> results, long gasUsed) {
    lines.pop();
  }

  @Override
  public void failed(MoveFailure failure, long gasUsed) {
    lines.clear();
  }

  @Override
  public void reached(int probe, Supplier<List<Activation>> stack) {
    Point point = points.get(probe);
    boolean isNewLine = lines.pop() != point.line();
    lines.push(point.line());
    boolean arrived =
        switch (motion) {
          case CONTINUE -> false;
          case INTO -> isNewLine || lines.size() < haltDepth;
          case OVER -> lines.size() < haltDepth || (isNewLine && lines.size() == haltDepth);
          case OUT -> lines.size() < haltDepth;
        };
    String reason = arrived ? "step" : pendingStop;
    if (isNewLine && breakpoints.getOrDefault(point.module(), Set.of()).contains(point.line())) {
      reason = "breakpoint";
    }
    if (reason != null) {
      halt(reason, Optional.empty(), stack.get());
    }
  }

  @Override
  public void failing(MoveFailure failure, Supplier<List<Activation>> stack) {
    if (stopsAtFailures) {
      halt("exception", Optional.of(failure), stack.get());
    }
  }

  private void halt(String reason, Optional<MoveFailure> failure, List<Activation> stack) {
    pendingStop = null;
    haltDepth = lines.size();
    onHalt.accept(new Halt(reason, failure, stack, requireNonNull(session)));
    try {
      motion = orders.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The debugger has gone.");
    }
  }
}
