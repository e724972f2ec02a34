package dev.treadmill.execution;

import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.interpreter.CodeSpace;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.types.BcsWriter;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.Hash;
import dev.treadmill.types.Lru;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.util.Map;

/**
 * Loaded code for the sets of modules that were used last.
 *
 * <p>State carries a fingerprint that changes with every publication. Since code is found by that
 * fingerprint, a view of any version gets the code that belongs to it, and nothing ever has to be
 * invalidated.
 */
final class CodeCache {
  private static final StateKey FINGERPRINT = new StateKey.Internal(Bytes.utf8("code"));

  /**
   * The edition of metering. A chain of format 1 has none stored until its framework is upgraded.
   */
  private static final StateKey METERING = new StateKey.Internal(Bytes.utf8("metering"));

  /** Present where the state continues a network's, whose prices then hold. */
  private static final StateKey NETWORK_PRICES =
      new StateKey.Internal(Bytes.utf8("network prices"));

  private static final int CAPACITY = 4;

  private final NativeRegistry natives;
  private final Probes probes;
  private final Map<Bytes, CodeSpace> spaces = new Lru<>(CAPACITY);

  CodeCache(NativeRegistry natives, Probes probes) {
    this.probes = probes;
    this.natives = natives;
  }

  /** Writes modules into the state, and moves its fingerprint on. */
  static void store(Overlay state, Map<ModuleId, Bytes> modules) {
    BcsWriter preimage = new BcsWriter().bytes(fingerprint(state));
    modules.forEach(
        (id, bytes) -> {
          state.putData(new StateKey.Code(id), bytes);
          preimage.bytes(bytes);
        });
    state.putData(FINGERPRINT, Bytes.wrap(Hash.sha3(preimage.toArray()).toArray()));
  }

  /** As {@link #store}, for the modules of this release, which bring its metering with them. */
  static void storeBuiltIn(Overlay state, Map<ModuleId, Bytes> modules) {
    state.putData(METERING, Bytes.wrap(new byte[] {(byte) Metering.LATEST.ordinal()}));
    store(state, modules);
  }

  /** Begins on a network's code and prices. No other state's code has the same {@code identity}. */
  static void continueNetwork(Overlay state, Bytes identity) {
    state.putData(FINGERPRINT, identity);
    state.data(Tariff.ON_CHAIN).ifPresent(prices -> state.putData(NETWORK_PRICES, prices));
    storeBuiltIn(state, Map.of());
  }

  CodeSpace of(StateView state) {
    Bytes fingerprint = fingerprint(state);
    synchronized (spaces) {
      return spaces.computeIfAbsent(fingerprint, unknown -> emptySpace(state));
    }
  }

  /** As {@link #of}, for a state that may never be committed and so must take no one's place. */
  CodeSpace ofPassing(StateView state) {
    Bytes fingerprint = fingerprint(state);
    synchronized (spaces) {
      CodeSpace known = spaces.get(fingerprint);
      return known != null ? known : emptySpace(state);
    }
  }

  /** Keeps the space that a publication staged, which has most of the code loaded already. */
  void adopt(StateView state, CodeSpace code) {
    Bytes fingerprint = fingerprint(state);
    synchronized (spaces) {
      spaces.putIfAbsent(fingerprint, code);
    }
  }

  private CodeSpace emptySpace(StateView state) {
    int edition = state.data(METERING).map(stored -> (int) stored.get(0)).orElse(0);
    return new CodeSpace(
            natives,
            Metering.values()[edition],
            state.data(NETWORK_PRICES).map(Tariff::read).orElse(GasSchedule.APTOS))
        .probed(probes);
  }

  private static Bytes fingerprint(StateView state) {
    return state.data(FINGERPRINT).orElse(Bytes.EMPTY);
  }
}
