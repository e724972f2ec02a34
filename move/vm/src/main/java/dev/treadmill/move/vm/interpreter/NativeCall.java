package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.FunctionHandle;
import dev.treadmill.move.bytecode.SignatureToken;
import dev.treadmill.move.bytecode.Visibility;
import dev.treadmill.move.bytecode.verifier.TypeMatcher;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.loader.LoadedUnit;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.value.Closure;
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
import org.jspecify.annotations.Nullable;

/** One call of a native function, in a session. */
final class NativeCall implements NativeContext {
  private final Session session;
  private final CallStack calls;
  private final MoveFunction function;
  private @Nullable MoveFunction dispatchTarget;

  NativeCall(Session session, CallStack calls, MoveFunction function) {
    this.session = session;
    this.calls = calls;
    this.function = function;
  }

  @Override
  public MoveFunction function() {
    return function;
  }

  @Override
  public GasSchedule prices() {
    return session.prices();
  }

  @Override
  public GasMeter gas() {
    return session.gas();
  }

  @Override
  public <T> Optional<T> findExtension(Class<T> type) {
    return session.extension(type);
  }

  @Override
  public <T> T sessionState(Class<T> type, Supplier<T> initial) {
    T state = session.extension(type).orElseGet(initial);
    session.with(type, state);
    return state;
  }

  @Override
  public List<MoveFunction> callers() {
    return calls.functions();
  }

  @Override
  public MoveType type(TypeTag tag) {
    return session.type(tag);
  }

  @Override
  public List<MoveType> capturedTypes(Closure closure) {
    return Closure.select(session.resolve(closure).parameters(), closure.mask(), true);
  }

  @Override
  public GlobalSlot resource(Address address, MoveType type) {
    return session.resource(address, type);
  }

  @Override
  public Optional<CompiledModule> loadModule(ModuleId id) {
    LoadedUnit unit = session.linkage.find(id, session.modules);
    if (unit == null) {
      return Optional.empty();
    }
    session.use(unit);
    return Optional.of(unit.module());
  }

  @Override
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

  @Override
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
