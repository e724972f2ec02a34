package dev.treadmill.move.vm.interpreter;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.verifier.Bundle;
import dev.treadmill.move.bytecode.verifier.PublishRules;
import dev.treadmill.move.compiler.BuildOptions;
import dev.treadmill.move.compiler.CompiledPackage;
import dev.treadmill.move.compiler.MoveCompiler;
import dev.treadmill.move.vm.gas.GasLimits;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.state.ResourceChange;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.TypeTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The least host that a VM needs: modules and resources in maps. Modules live at {@code 0xab}. */
final class TestChain {
  static final Address HOME = Address.of(0xab);

  private static final String LIBRARY =
      """
      module 0x1::vector {
        native public fun empty<T>(): vector<T>;
        native public fun length<T>(self: &vector<T>): u64;
        native public fun borrow<T>(self: &vector<T>, i: u64): &T;
        native public fun borrow_mut<T>(self: &mut vector<T>, i: u64): &mut T;
        native public fun push_back<T>(self: &mut vector<T>, e: T);
        native public fun pop_back<T>(self: &mut vector<T>): T;
        native public fun destroy_empty<T>(self: vector<T>);
        native public fun swap<T>(self: &mut vector<T>, i: u64, j: u64);
        native public fun move_range<T>(from: &mut vector<T>, at: u64, n: u64, to: &mut vector<T>, into: u64);
      }
      """;

  private final Map<ModuleId, Bytes> modules = new HashMap<>();
  private final Map<List<Object>, Bytes> resources = new HashMap<>();
  final ModuleSource source = id -> Optional.ofNullable(modules.get(id));
  CodeSpace space;

  TestChain(String code) {
    this(code, NativeRegistry.builder());
  }

  TestChain(String code, NativeRegistry.Builder natives) {
    space = new CodeSpace(natives.build());
    publish(compile(code));
  }

  static CompiledPackage build(String code) {
    return MoveCompiler.compile(LIBRARY + code, BuildOptions.DEFAULTS);
  }

  static Bundle compile(String code) {
    return Bundle.read(build(code).modules().stream().map(CompiledPackage.Unit::bytecode).toList());
  }

  void publish(Bundle bundle) {
    space = space.stage(bundle, source, PublishRules.HOST);
    bundle.members().forEach(member -> modules.put(member.module().id(), member.bytes()));
  }

  /** Publishes a changed copy of a module, for what the compiler does not write. */
  void patch(String name, UnaryOperator<CompiledModule> change) {
    CompiledModule module = space.module(new ModuleId(HOME, name), source).orElseThrow();
    publish(Bundle.read(List.of(Bytes.wrap(change.apply(module).toBytes()))));
  }

  Session session() {
    return session(new GasMeter(2_000_000, GasLimits.APTOS));
  }

  Session session(GasMeter gas) {
    return space.newSession(
        source, (address, type) -> Optional.ofNullable(resources.get(List.of(address, type))), gas);
  }

  /** Calls {@code module::function} in a session of its own, and stores what it changed. */
  List<Value> call(String function, Value... arguments) {
    Session session = session();
    List<Value> results = call(session, function, arguments);
    commit(session);
    return results;
  }

  long number(String function, Value... arguments) {
    return call(function, arguments).get(0).asLong();
  }

  MoveFailure failure(String function, Value... arguments) {
    return catchThrowableOfType(MoveFailure.class, () -> call(function, arguments));
  }

  static List<Value> call(Session session, String function, Value... arguments) {
    return session.call(session.function(id(function), List.of()), List.of(arguments));
  }

  static MemberId id(String function) {
    return MemberId.parse(HOME + "::" + function);
  }

  static Value signer() {
    return Value.referenceTo(Value.signer(HOME));
  }

  List<ResourceChange> commit(Session session) {
    List<ResourceChange> changes = session.finish();
    for (ResourceChange each : changes) {
      List<Object> key = List.of(each.address(), each.type());
      resources.compute(
          key,
          (k, old) -> each.change().kind() == Change.Kind.DELETED ? null : each.change().value());
    }
    return changes;
  }

  MoveType type(String tag) {
    return space.type(TypeTag.parse(tag), source);
  }
}
