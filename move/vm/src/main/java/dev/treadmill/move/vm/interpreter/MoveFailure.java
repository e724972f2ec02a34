package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.value.Fault;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A call ended without a result: by an abort, a runtime error or a limit. */
public final class MoveFailure extends StatusException {
  /**
   * A function that was running.
   *
   * @param module empty for a script
   * @param definition the index of the function's definition
   * @param offset the instruction's index in the bytecode; zero in a native function
   */
  public record Location(Optional<ModuleId> module, String function, int definition, int offset) {
    static Location in(MoveFunction function, int offset) {
      return new Location(function.module(), function.name(), function.definition, offset);
    }

    @Override
    public String toString() {
      return module.map(id -> id + "::").orElse("") + function + " at offset " + offset;
    }
  }

  private final OptionalLong subStatus;
  private final @Nullable String abortMessage;
  private final List<Location> callStack;
  private final Location location;

  MoveFailure(StatusException cause, List<Location> callStack) {
    super(cause.status(), cause.detail());
    this.subStatus =
        cause instanceof Fault fault ? OptionalLong.of(fault.subStatus) : OptionalLong.empty();
    this.abortMessage = cause instanceof Fault fault ? fault.abortMessage : null;
    this.callStack = List.copyOf(callStack);
    this.location =
        callStack.get(cause instanceof CallStack.Locked && callStack.size() > 1 ? 1 : 0);
  }

  public boolean isAbort() {
    return status() == StatusCode.ABORTED && subStatus.isPresent();
  }

  /** The code of an abort, which is its sub-status. */
  public long abortCode() {
    return subStatus.orElseThrow();
  }

  /** What the code said as it aborted, as Move 2.4 lets it. */
  public Optional<String> abortMessage() {
    return Optional.ofNullable(abortMessage);
  }

  public OptionalLong subStatus() {
    return subStatus;
  }

  /** Where Aptos reports the failure: the innermost function, or for a broken lock its caller. */
  public Location location() {
    return location;
  }

  /** The function that failed and then its callers. Never empty. */
  public List<Location> callStack() {
    return callStack;
  }

  @Override
  public String getMessage() {
    return super.getMessage() + " In " + location() + ".";
  }
}
