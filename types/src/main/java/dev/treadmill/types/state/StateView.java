package dev.treadmill.types.state;

import dev.treadmill.types.Bytes;
import java.util.Optional;

/** The state at one moment. */
public interface StateView {
  Optional<StateValue> get(StateKey key);

  default Optional<Bytes> data(StateKey key) {
    return get(key).map(StateValue::data);
  }
}
