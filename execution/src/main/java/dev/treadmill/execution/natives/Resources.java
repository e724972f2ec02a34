package dev.treadmill.execution.natives;

import dev.treadmill.execution.natives.price.Price;
import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.natives.Arguments;
import dev.treadmill.move.vm.natives.NativeContext;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.state.ResourceChange;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.state.Overlay;
import dev.treadmill.types.state.ResourceGroup;
import dev.treadmill.types.state.StateKey;
import dev.treadmill.types.state.StateView;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One session's resources in state: it unpacks and repacks groups, and charges for reads. */
public final class Resources implements ResourceSource {
  private static final int PAGE_BYTES = 4096;
  private static final Price PROBE = Price.framework("object.exists_at.base");
  private static final Price.Linear PROBE_READ =
      Price.framework("object.exists_at.per_item_loaded").plus("per_byte_loaded");

  private final StateView state;
  private final BiFunction<Address, StructTag, StateKey.Typed> keys;
  private final GasMeter gas;
  private final boolean membersCostTheirSize;
  private final long perRead;
  private final long perByteRead;
  private final Map<StateKey.Group, ResourceGroup> groups = new HashMap<>();

  /** The running call of {@code object::exists_at}, whose reads have a tariff of their own. */
  private @Nullable NativeContext probe;

  /** {@code keys} tells under which key a resource is stored. */
  public Resources(
      StateView state,
      BiFunction<Address, StructTag, StateKey.Typed> keys,
      GasMeter gas,
      Metering metering,
      long perRead,
      long perByteRead) {
    this.membersCostTheirSize = metering.isAtLeast(Metering.SECOND);
    this.perRead = perRead;
    this.perByteRead = perByteRead;
    this.state = state;
    this.keys = keys;
    this.gas = gas;
  }

  @Override
  public Optional<Bytes> resource(Address address, StructTag type) {
    StateKey.Typed key = keys.apply(address, type);
    if (!(key instanceof StateKey.Group groupKey)) {
      Optional<Bytes> stored = state.data(key);
      chargeRead(sizeOf(stored));
      return stored;
    }
    // The first member that is read pays for the whole group, and each pays for itself again.
    int bytes = 0;
    ResourceGroup group = groups.get(groupKey);
    if (group == null) {
      Optional<Bytes> stored = state.data(key);
      bytes = sizeOf(stored);
      group = stored.map(ResourceGroup::decode).orElse(ResourceGroup.EMPTY);
      groups.put(groupKey, group);
    }
    Optional<Bytes> member = group.get(type);
    chargeRead(bytes + (membersCostTheirSize ? sizeOf(member) : 0));
    return member;
  }

  /** Stores the changes of the session that read through this. */
  public void storeIn(Overlay target, List<ResourceChange> changes) {
    Set<StateKey.Group> changedGroups = new HashSet<>();
    for (ResourceChange changed : changes) {
      if (changed.type().nesting() > TypeTag.MAX_NESTING) {
        throw new StatusException(
            StatusCode.VALUE_SERIALIZATION_ERROR,
            "A resource's type may nest " + TypeTag.MAX_NESTING + " deep at most.");
      }
      StateKey.Typed key = keys.apply(changed.address(), changed.type());
      if (key instanceof StateKey.Group groupKey) {
        groups.put(
            groupKey,
            Objects.requireNonNull(groups.get(groupKey))
                .with(changed.type(), valueOf(changed.change())));
        changedGroups.add(groupKey);
      } else {
        store(target, key, changed.change());
      }
    }
    changedGroups.forEach(key -> Objects.requireNonNull(groups.get(key)).storeIn(target, key));
  }

  /** Implements {@code 0x1::object::exists_at<T>(object: address): bool}. */
  static List<Value> existsAt(NativeContext context, Arguments arguments) {
    PROBE.charge(context);
    Resources resources = context.extension(Resources.class);
    resources.probe = context;
    try {
      return List.of(
          Value.bool(context.resource(arguments.address(0), context.typeArgument(0)).exists()));
    } finally {
      resources.probe = null;
    }
  }

  /** Storage is read in whole pages. */
  static long inWholePages(int bytes) {
    return (long) PAGE_BYTES * ((bytes + PAGE_BYTES - 1) / PAGE_BYTES);
  }

  static void store(Overlay target, StateKey key, Change change) {
    valueOf(change)
        .ifPresentOrElse(
            data -> target.putData(key, data), () -> target.put(key, Optional.empty()));
  }

  private static Optional<Bytes> valueOf(Change change) {
    return change.kind() == Change.Kind.DELETED ? Optional.empty() : Optional.of(change.value());
  }

  private static int sizeOf(Optional<Bytes> stored) {
    return stored.map(Bytes::length).orElse(0);
  }

  private void chargeRead(int bytes) {
    if (probe != null) {
      PROBE_READ.charge(probe, bytes);
    } else {
      gas.chargeIo(perRead + perByteRead * inWholePages(bytes));
    }
  }
}
