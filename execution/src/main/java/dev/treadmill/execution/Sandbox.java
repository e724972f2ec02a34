package dev.treadmill.execution;

import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.execution.natives.HostNatives;
import dev.treadmill.execution.natives.Origin;
import dev.treadmill.execution.natives.library.LibraryNatives;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateValue;
import dev.treadmill.types.state.StateView;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * An empty chain in memory for Move's unit tests: given modules, every native, and no resource but
 * a network's feature flags.
 */
public final class Sandbox {
  private final CodeSpace code;
  private final StateView state;

  /** The modules are trusted to have been verified. */
  public Sandbox(Map<ModuleId, Bytes> modules) {
    this(modules, key -> Optional.empty(), Probes.NONE);
  }

  /** A chain that is not empty, but has all of {@code base} that the modules do not replace. */
  public Sandbox(Map<ModuleId, Bytes> modules, StateView base, Probes probes) {
    NativeRegistry.Builder natives = NativeRegistry.builder();
    LibraryNatives.register(natives);
    LibraryNatives.registerTestOnly(natives);
    HostNatives.register(natives);
    HostNatives.registerForTests(natives);
    this.code = new CodeSpace(natives.build()).probed(probes);
    Map<StateKey, StateValue> items = new HashMap<>();
    modules.forEach((id, bytes) -> items.put(new StateKey.Code(id), StateValue.of(bytes)));
    items.put(
        FeatureFlags.KEY, base.get(FeatureFlags.KEY).orElse(StateValue.of(FeatureFlags.CURRENT)));
    this.state = key -> Optional.ofNullable(items.get(key)).or(() -> base.get(key));
  }

  /**
   * Runs {@code test} in a session of its own, which no other test sees. Any thread may call it.
   */
  public <T> T run(GasMeter gas, DebugOutput debug, Function<Session, T> test) {
    return new Draft(code, state, Origin.ofUnitTest(), debug).run(gas, test);
  }

  /** The chain as it is at first, for sessions that build on each other. */
  public Scene newScene(DebugOutput debug) {
    return new Scene(new Draft(code, state, Origin.ofUnitTest(), debug), null);
  }
}
