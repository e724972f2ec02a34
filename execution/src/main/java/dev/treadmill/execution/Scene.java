package dev.treadmill.execution;

import dev.treadmill.execution.natives.DebugOutput;
import dev.treadmill.execution.natives.Origin;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.interpreter.Session;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.state.StateKey;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@link Sandbox}'s chain after some sessions. One thread uses a scene and its branches. */
public final class Scene {
  private final Draft draft;
  private final @Nullable Scene parent;

  Scene(Draft draft, @Nullable Scene parent) {
    this.draft = draft;
    this.parent = parent;
  }

  /** A scene that starts from this one and does not change it. This one must then stay as it is. */
  public Scene branch(DebugOutput debug) {
    return new Scene(
        new Draft(draft.move().code(), draft.state(), draft.origin().copy(), debug), this);
  }

  /**
   * Runs a session and keeps its effects. One that throws leaves no trace, not even in the
   * addresses that later objects get.
   */
  public <T> T run(GasMeter gas, Function<Session, T> work) {
    Origin before = draft.origin().copy();
    try {
      return draft.run(gas, work);
    } catch (StatusException failure) {
      draft.origin().rewindTo(before);
      throw failure;
    }
  }

  /** The addresses at which sessions have written a resource group, as they do for every object. */
  public SortedSet<Address> groupOwners() {
    SortedSet<Address> owners = parent == null ? new TreeSet<>() : parent.groupOwners();
    for (var write : draft.state().writes().writes()) {
      if (write.key() instanceof StateKey.Group group) {
        owners.add(group.address());
      }
    }
    return owners;
  }

  public boolean has(Address address, StructTag resource) {
    return draft.move().resource(address, resource).isPresent();
  }
}
