package dev.treadmill.move.vm.natives;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Fault;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** All that a native function sees besides its arguments. Valid during one call. */
public interface NativeContext {
  /** The native itself, with the types of its parameters and results. */
  MoveFunction function();

  default MoveType typeArgument(int index) {
    return function().typeArguments().get(index);
  }

  /** Charges execution gas, in internal units. */
  default void charge(long amount) {
    gas().chargeExecution(amount);
  }

  GasMeter gas();

  GasSchedule prices();

  /** An abort in the native's module, to be thrown. */
  default StatusException abort(long code) {
    return Fault.abort(code);
  }

  /** A failure with a sub-status, to be thrown. */
  default StatusException failure(StatusCode status, long subStatus, String detail) {
    return new Fault(status, subStatus, detail);
  }

  /** What the host gave the session under {@code type}. The call fails if it gave nothing. */
  default <T> T extension(Class<T> type) {
    T extension = findExtension(type).orElse(null);
    if (extension == null) {
      throw new StatusException(
          StatusCode.VM_EXTENSION_ERROR,
          function() + " needs a " + type.getSimpleName() + ", which this kind of call lacks.");
    }
    return extension;
  }

  <T> Optional<T> findExtension(Class<T> type);

  /** What natives keep from call to call, which is made on first use and ends with the session. */
  <T> T sessionState(Class<T> type, Supplier<T> initial);

  /** The Move functions that are running: the native's caller first, the host's callee last. */
  List<MoveFunction> callers();

  MoveType type(TypeTag tag);

  /** The types of what a closure captured. Its function is loaded if it has not been. */
  List<MoveType> capturedTypes(Closure closure);

  /** The place of a resource, as for {@code object::exists_at}. */
  GlobalSlot resource(Address address, MoveType type);

  /** Loads a module and charges for it; empty if it is not published. */
  Optional<CompiledModule> loadModule(ModuleId id);

  /**
   * Whether the native {@code dispatcher} may pass its call on to {@code target}: a public Move
   * function of another module, with the dispatcher's signature less its last parameter.
   *
   * @throws StatusException if either function does not exist
   */
  boolean canDispatch(MemberId dispatcher, MemberId target);

  /**
   * Ends the native by calling {@code target} with its type arguments and all its arguments but the
   * last. No active module can be re-entered until the target returns. Use as {@code return
   * context.dispatch(target)}.
   */
  List<Value> dispatch(MemberId target);
}
