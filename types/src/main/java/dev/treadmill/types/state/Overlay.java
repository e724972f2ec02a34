package dev.treadmill.types.state;

import dev.treadmill.types.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A view with later writes laid over it. One thread uses it at a time. */
public final class Overlay implements StateView {
  private final StateView base;
  private final Map<StateKey, Optional<StateValue>> known = new HashMap<>();
  private final Map<StateKey, Optional<StateValue>> replaced = new HashMap<>();

  public Overlay(StateView base) {
    this.base = base;
  }

  @Override
  public Optional<StateValue> get(StateKey key) {
    Optional<StateValue> value = known.get(key);
    if (value == null) {
      value = base.get(key);
      known.put(key, value);
    }
    return value;
  }

  /** Sets the item, or deletes it if {@code value} is empty. */
  public void put(StateKey key, Optional<StateValue> value) {
    replaced.putIfAbsent(key, get(key));
    known.put(key, value);
  }

  /** Sets the item's content and keeps its deposits. */
  public void putData(StateKey key, Bytes data) {
    Optional<StateValue> old = get(key);
    put(key, Optional.of(old.isPresent() ? old.get().withData(data) : StateValue.of(data)));
  }

  public void apply(WriteSet writes) {
    for (Write write : writes.writes()) {
      put(write.key(), write.value());
    }
  }

  /** What turns the base into this view. An item that came and went leaves no trace. */
  public WriteSet writes() {
    List<Write> writes = new ArrayList<>(replaced.size());
    replaced.forEach(
        (key, before) -> {
          if (before.isPresent() || get(key).isPresent()) {
            writes.add(new Write(key, get(key), before.isEmpty()));
          }
        });
    return new WriteSet(writes);
  }
}
