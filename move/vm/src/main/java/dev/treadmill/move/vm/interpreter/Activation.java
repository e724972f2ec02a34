package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import java.util.List;
import java.util.Optional;

/** A running function as a debugger sees it. It is good only while the code waits at a probe. */
public final class Activation {
  private final CallStack.Frame frame;
  private final Registers cells;

  Activation(CallStack.Frame frame, Registers cells) {
    this.frame = frame;
    this.cells = cells;
  }

  public MoveFunction function() {
    return frame.function;
  }

  /** The instruction that is about to run, or the call that is under way. */
  public int offset() {
    return frame.current().offset;
  }

  public MoveType typeOf(int local) {
    return frame.routine.locals.get(local);
  }

  /**
   * A local's value, unless it was moved out. Only ask for one that has been assigned and, if it is
   * a reference, is still in use: the cell of any other holds what an earlier call left there.
   */
  public Optional<Value> local(int local) {
    MoveType type = typeOf(local);
    int cell = frame.base + local;
    return !type.isWord() && cells.objects[cell] == null
        ? Optional.empty()
        : Optional.of(cells.export(cell, List.of(type)).get(0));
  }
}
