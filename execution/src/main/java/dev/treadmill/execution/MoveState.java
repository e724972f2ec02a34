package dev.treadmill.execution;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.interpreter.MoveFailure;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.ledger.ExecutionStatus;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import dev.treadmill.types.transaction.EntryFunction;
import dev.treadmill.types.transaction.Executable;
import dev.treadmill.types.transaction.Script;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A state as Move sees it: modules, types and resources, where a view has only keys and bytes. */
public final class MoveState {
  private final CodeSpace code;
  private final StateView view;
  private final ModuleSource modules;

  MoveState(CodeSpace code, StateView view) {
    this.code = code;
    this.view = view;
    this.modules = id -> view.data(new StateKey.Code(id));
  }

  /** The same code on another view, which must hold the same modules. */
  public MoveState over(StateView other) {
    return new MoveState(code, other);
  }

  /** If so, both decode every value alike. */
  public boolean sharesCodeWith(MoveState other) {
    return code.equals(other.code);
  }

  /**
   * Loads a type.
   *
   * @throws StatusException if there is no such type
   */
  public MoveType type(TypeTag tag) {
    return code.type(tag, modules);
  }

  /** The key of the item that holds a resource: its own, or its group's. */
  public StateKey.Typed keyOf(Address address, StructTag type) {
    Optional<StructTag> group = code.groupOf(type, modules);
    return group.isPresent()
        ? new StateKey.Group(address, group.get())
        : new StateKey.Resource(address, type);
  }

  public Optional<Bytes> bytecode(ModuleId module) {
    return view.data(new StateKey.Code(module));
  }

  public Optional<Bytes> resource(Address address, StructTag type) {
    StateKey.Typed key = keyOf(address, type);
    return key instanceof StateKey.Group group
        ? ResourceGroup.in(view, group).get(type)
        : view.data(key);
  }

  /**
   * The types of the arguments that a caller gives, which leaves out the signers.
   *
   * @throws StatusException if there is no such function, or no caller could give them
   */
  public List<TypeTag> parameters(Executable target) {
    MoveFunction function = load(reader(), target);
    return MoveType.tags(CallArguments.givenTypes(reader(), function));
  }

  /** How many type parameters a function has, if it exists. */
  public Optional<Integer> typeParameterCount(MemberId function) {
    return modules
        .module(function.module())
        .map(code -> CompiledModule.readTrusted(code.unwrap()))
        .flatMap(
            module ->
                module
                    .function(function.name())
                    .map(it -> module.functionHandle(it.handle()).typeParameters().size()));
  }

  /** The types of the values that a function value has captured. */
  public List<MoveType> capturedTypes(Closure closure) {
    List<MoveType> parameters =
        reader().function(closure.function(), closure.typeArguments()).parameters();
    return IntStream.range(0, Math.min(parameters.size(), Long.SIZE))
        .filter(i -> (closure.mask() >>> i & 1) != 0)
        .mapToObj(parameters::get)
        .toList();
  }

  static MoveFunction load(Session session, Executable target) {
    return target instanceof EntryFunction call
        ? session.function(call.function(), call.typeArguments())
        : session.script(((Script) target).code(), target.typeArguments());
  }

  CodeSpace code() {
    return code;
  }

  StateView view() {
    return view;
  }

  ModuleSource modules() {
    return modules;
  }

  ModuleMetadata metadata(ModuleId module) {
    return code.metadata(module, modules);
  }

  /** How a call that threw {@code failure} ended, with the reason that its module gives. */
  ExecutionStatus statusOf(StatusException failure) {
    if (failure.status() == StatusCode.OUT_OF_GAS) {
      return new ExecutionStatus.OutOfGas();
    }
    if (!(failure instanceof MoveFailure move) || !isRuntimeError(failure.status())) {
      return new ExecutionStatus.Invalid(failure.status(), failure.detail());
    }
    MoveFailure.Location at = move.location();
    return move.isAbort()
        ? abort(move)
        : new ExecutionStatus.Failure(
            at.module(),
            at.definition(),
            at.offset(),
            at.function(),
            failure.status(),
            failure.detail());
  }

  private Session reader() {
    return code.newSession(modules, ResourceSource.NONE, GasMeter.unmetered());
  }

  private ExecutionStatus abort(MoveFailure failure) {
    Optional<ModuleId> module = failure.location().module();
    long abortCode = failure.abortCode();
    return new ExecutionStatus.Abort(
        module,
        abortCode,
        failure
            .abortMessage()
            .map(message -> new ExecutionStatus.Reason("UNSPECIFIED_ABORT_CODE", message))
            .or(
                () ->
                    module
                        .flatMap(id -> metadata(id).describeAbort(abortCode))
                        .map(
                            error ->
                                new ExecutionStatus.Reason(error.name(), error.description()))));
  }

  /** Running into a transaction's limit is not the fault of the instruction where it happens. */
  private static boolean isRuntimeError(StatusCode status) {
    return status.kind() == StatusCode.Kind.EXECUTION
        && status != StatusCode.EXECUTION_LIMIT_REACHED
        && status != StatusCode.IO_LIMIT_REACHED
        && status != StatusCode.STORAGE_LIMIT_REACHED;
  }
}
