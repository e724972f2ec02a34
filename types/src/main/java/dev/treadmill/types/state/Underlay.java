package dev.treadmill.types.state;

import dev.treadmill.types.Address;
import java.util.Optional;
import java.util.SortedMap;

/**
 * The state of another network at one version, on which a fork's own writes lie. Any thread may
 * read it.
 */
public interface Underlay extends StateView {
  /** For work on a fork's blocks that reads no state. */
  Underlay NONE =
      new Underlay() {
        @Override
        public Optional<StateValue> get(StateKey key) {
          throw new StateUnavailableException("The network is not at hand to read " + key + ".");
        }

        @Override
        public SortedMap<StateKey, StateValue> list(Address account, boolean modules) {
          throw new StateUnavailableException(
              "The network is not at hand to list " + account + ".");
        }
      };

  /** An account's resources and groups, or its modules. */
  SortedMap<StateKey, StateValue> list(Address account, boolean modules);
}
