package dev.treadmill.move.vm;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.move.bytecode.verifier.TypeMatcher;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.TypeTag;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a native function sees besides its arguments. Valid during one call. */
public final class NativeContext {
  private final Session session;
  private final CallStack calls;
  private final MoveFunction function;
  private @Nullable MoveFunction dispatchTarget;

  NativeContext(Session session, CallStack calls, MoveFunction function) {
    this.session = session;
    this.calls = calls;
    this.function = function;
  }

  /** The native itself, with the types of its parameters and results. */
  public MoveFunction function() {
    return function;
  }

  public MoveType typeArgument(int index) {
    return function.typeArguments().get(index);
  }

  /** Charges execution gas, in internal units. */
  public void charge(long amount) {
    session.gas().chargeExecution(amount);
  }

  public GasMeter gas() {
    return session.gas();
  }

  /** An abort in the native's module, to be thrown. */
  public StatusException abort(long code) {
    return Fault.abort(code);
  }

  /** A failure with a sub-status, to be thrown. */
  public StatusException failure(StatusCode status, long subStatus, String detail) {
    return new Fault(status, subStatus, detail);
  }

  /** What the host gave the session under {@code type}. The call fails if it gave nothing. */
  public <T> T extension(Class<T> type) {
    T extension = session.extension(type).orElse(null);
    if (extension == null) {
      throw new StatusException(
          StatusCode.VM_EXTENSION_ERROR,
          function + " needs a " + type.getSimpleName() + ", which this kind of call lacks.");
    }
    return extension;
  }

  public <T> Optional<T> findExtension(Class<T> type) {
    return session.extension(type);
  }

  /** The Move functions that are running: the native's caller first, the host's callee last. */
  public List<MoveFunction> callers() {
    return calls.functions();
  }

  public MoveType type(TypeTag tag) {
    return session.type(tag);
  }

  /** The types of what a closure captured. Its function is loaded if it has not been. */
  public List<MoveType> capturedTypes(Closure closure) {
    return Closure.select(session.resolve(closure).parameters(), closure.mask(), true);
  }

  /** The place of a resource, as for {@code object::exists_at}. */
  public GlobalSlot resource(Address address, MoveType type) {
    return session.resource(address, type);
  }

  /** Loads a module and charges for it; empty if it is not published. */
  public Optional<CompiledModule> loadModule(ModuleId id) {
    LoadedUnit unit = session.linkage.find(id, session.modules);
    if (unit == null) {
      return Optional.empty();
    }
    session.use(unit);
    return Optional.of(unit.module());
  }

  /**
   * Whether the native {@code dispatcher} may pass its call on to {@code target}: a public Move
   * function of another module, with the dispatcher's signature less its last parameter.
   *
   * @throws StatusException if either function does not exist
   */
  public boolean canDispatch(MemberId dispatcher, MemberId target) {
    LoadedUnit from = session.module(dispatcher.module());
    LoadedUnit to = session.module(target.module());
    FunctionDefinition callee = definition(to, target.name());
    FunctionHandle expected =
        from.code.functionHandle(definition(from, dispatcher.name()).handle());
    FunctionHandle actual = to.code.functionHandle(callee.handle());
    List<SignatureToken> parameters = from.code.signature(expected.parameters());
    TypeMatcher types = new TypeMatcher(from.code, to.code);
    return callee.visibility() == Visibility.PUBLIC
        && !callee.isNative()
        && !from.equals(to)
        && !parameters.isEmpty()
        && expected.typeParameters().equals(actual.typeParameters())
        && types.same(
            parameters.subList(0, parameters.size() - 1), to.code.signature(actual.parameters()))
        && types.same(from.code.signature(expected.results()), to.code.signature(actual.results()));
  }

  /**
   * Ends the native by calling {@code target} with its type arguments and all its arguments but the
   * last. No active module can be re-entered until the target returns. Use as {@code return
   * context.dispatch(target)}.
   */
  public List<Value> dispatch(MemberId target) {
    if (!canDispatch(function.id(), target)) {
      throw new StatusException(
          StatusCode.RUNTIME_DISPATCH_ERROR,
          target + " is not a public function with the signature that " + function + " needs.");
    }
    dispatchTarget =
        session.linkage.function(
            session.module(target.module()),
            target.name(),
            function.typeArguments(),
            session.modules);
    return List.of();
  }

  @Nullable MoveFunction dispatchTarget() {
    return dispatchTarget;
  }

  private static FunctionDefinition definition(LoadedUnit module, String name) {
    return module.code.definitions().functions().get(module.function(name));
  }
}
