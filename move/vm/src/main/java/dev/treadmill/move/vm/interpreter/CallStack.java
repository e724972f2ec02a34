package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.loader.LoadedUnit;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.translator.Op;
import dev.treadmill.move.vm.translator.Routine;
import dev.treadmill.move.vm.value.Limits;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The frames of a running call, and Aptos's rules on re-entering a module. */
final class CallStack {
  /** How a function came to be called. */
  enum Entry {
    DIRECT,
    CLOSURE,
    /** By a native, on behalf of its caller. It locks all active modules. */
    DISPATCH
  }

  /** A call would re-enter a locked module. */
  static final class Locked extends StatusException {
    private Locked(MoveFunction callee) {
      super(
          StatusCode.RUNTIME_DISPATCH_ERROR,
          "Calling " + callee + " would re-enter its module, which is locked.");
    }
  }

  static final class Frame {
    final MoveFunction function;
    final Routine routine;
    final @Nullable Frame caller;

    /** The frame's first cell. */
    final int base;

    /** The index of the op after the one that runs. */
    int next;

    /** What this frame may touch, if it or one below has access specifiers. */
    @Nullable AccessScope access;

    private final int depth;
    private final int operandsBelow;

    /** Whether this frame counts as one more activation of its module. */
    private final boolean activates;

    /** Whether this frame or one below was called through a value. No other call can re-enter. */
    private final boolean dynamic;

    /** Whether this frame or one below forbids re-entering. */
    private final boolean locked;

    private Frame(
        MoveFunction function, Routine routine, @Nullable Frame caller, int base, Entry entry) {
      this.function = function;
      this.routine = routine;
      this.caller = caller;
      this.base = base;
      boolean locks = entry == Entry.DISPATCH || function.locksModule;
      if (caller == null) {
        depth = 0;
        operandsBelow = 0;
        activates = true;
        dynamic = false;
        locked = locks;
      } else {
        access = caller.access;
        depth = caller.depth + 1;
        operandsBelow = caller.operandsBelow + base - caller.base - caller.routine.localCount;
        activates = entry == Entry.CLOSURE || !function.unit.equals(caller.function.unit);
        dynamic = caller.dynamic || entry != Entry.DIRECT;
        locked = caller.locked || locks;
      }
    }

    Op current() {
      return routine.ops[Math.max(next - 1, 0)];
    }
  }

  private @Nullable Frame top;

  @Nullable Frame top() {
    return top;
  }

  Frame push(MoveFunction function, Routine routine, int base, Entry entry) {
    Frame frame = new Frame(function, routine, top, base, entry);
    if (frame.dynamic && frame.locked) {
      checkLock(function);
    }
    if (frame.depth > Limits.CALL_DEPTH) {
      throw new StatusException(
          StatusCode.CALL_STACK_OVERFLOW, "Calls nest more than " + Limits.CALL_DEPTH + " deep.");
    }
    if (frame.operandsBelow + routine.parameterCount > Limits.OPERANDS) {
      throw new StatusException(
          StatusCode.EXECUTION_STACK_OVERFLOW,
          "The running functions hold more than " + Limits.OPERANDS + " operands.");
    }
    top = frame;
    return frame;
  }

  void pop(Frame frame) {
    top = frame.caller;
  }

  /** A module that was re-entered may hold references into its resources further down the stack. */
  void checkResourceAccess(Frame frame, MoveType resource) {
    if (frame.dynamic && activations(resource.declaration().module) > 1) {
      throw new StatusException(
          StatusCode.RUNTIME_DISPATCH_ERROR,
          resource + " cannot be accessed while its module is re-entered.");
    }
  }

  /** The running functions, innermost first. */
  List<MoveFunction> functions() {
    List<MoveFunction> functions = new ArrayList<>();
    for (Frame frame = top; frame != null; frame = frame.caller) {
      functions.add(frame.function);
    }
    return functions;
  }

  List<Activation> inspect(Registers cells) {
    List<Activation> running = new ArrayList<>();
    for (Frame frame = top; frame != null; frame = frame.caller) {
      running.add(new Activation(frame, cells));
    }
    return running;
  }

  List<MoveFailure.Location> locations() {
    List<MoveFailure.Location> locations = new ArrayList<>();
    for (Frame frame = top; frame != null; frame = frame.caller) {
      locations.add(MoveFailure.Location.in(frame.function, frame.current().offset));
    }
    return locations;
  }

  private void checkLock(MoveFunction callee) {
    if (top != null && !top.function.unit.equals(callee.unit) && activations(callee.unit) > 0) {
      throw new Locked(callee);
    }
  }

  private int activations(LoadedUnit module) {
    int count = 0;
    for (Frame frame = top; frame != null; frame = frame.caller) {
      if (frame.activates && frame.function.unit.equals(module)) {
        count++;
      }
    }
    return count;
  }
}
