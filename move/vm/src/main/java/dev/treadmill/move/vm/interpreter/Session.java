package dev.treadmill.move.vm.interpreter;

import dev.treadmill.move.vm.gas.GasMeter;
import dev.treadmill.move.vm.gas.GasSchedule;
import dev.treadmill.move.vm.gas.Metering;
import dev.treadmill.move.vm.loader.Linkage;
import dev.treadmill.move.vm.loader.LoadedUnit;
import dev.treadmill.move.vm.loader.ModuleSource;
import dev.treadmill.move.vm.loader.MoveFunction;
import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.loader.TypeResolver;
import dev.treadmill.move.vm.natives.NativeRegistry;
import dev.treadmill.move.vm.state.Change;
import dev.treadmill.move.vm.state.GlobalSlot;
import dev.treadmill.move.vm.state.ResourceChange;
import dev.treadmill.move.vm.state.ResourceSource;
import dev.treadmill.move.vm.translator.Probes;
import dev.treadmill.move.vm.value.Closure;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.MemberId;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import dev.treadmill.types.move.TypeTag;
import dev.treadmill.types.move.TypeTag.FunctionTag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs functions against one view of state, on one thread, and collects their changes.
 *
 * <p>What cannot be loaded is refused with a {@link StatusException}, and a call that fails throws
 * a {@link MoveFailure}. A failed call is not rolled back: drop its session.
 */
public final class Session {
  private record ResourceKey(Address address, MoveType type) {
    // Written out because the generated pair is linked through method handles, which slows
    // start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ResourceKey that
          && type.equals(that.type)
          && address.equals(that.address);
    }

    @Override
    public int hashCode() {
      return 31 * address.hashCode() + type.hashCode();
    }
  }

  /** Looks at resources without changing them. */
  public interface ResourceVisitor {
    void visit(Address owner, MoveType type, Value value);
  }

  final Linkage linkage;
  final NativeRegistry natives;
  final Metering metering;
  final Probes probes;
  private final GasSchedule prices;
  final ModuleSource modules;
  private final ResourceSource resources;
  private final Map<ResourceKey, GlobalSlot> slots = new LinkedHashMap<>();
  private final Map<Class<?>, Object> extensions = new HashMap<>();
  private GasMeter gas;
  private @Nullable Tracer tracer;
  @Nullable ProbeListener listener;

  Session(
      Linkage linkage,
      NativeRegistry natives,
      Metering metering,
      GasSchedule prices,
      Probes probes,
      ModuleSource modules,
      ResourceSource resources,
      GasMeter gas) {
    this.linkage = linkage;
    this.natives = natives;
    this.metering = metering;
    this.prices = prices;
    this.probes = probes;
    this.modules = modules;
    this.resources = resources;
    this.gas = gas;
  }

  /** Offers natives something of the host's, which they look up by {@code type}. */
  public <T> Session with(Class<T> type, T extension) {
    extensions.put(type, extension);
    return this;
  }

  public Session tracedBy(Tracer newTracer) {
    tracer = newTracer;
    newTracer.watches(this);
    return this;
  }

  /** Reports the probes of the {@link CodeSpace#probed code space}, if it has any. */
  public Session probedBy(ProbeListener newListener) {
    listener = newListener;
    return this;
  }

  /** Charges the calls that follow to another meter. */
  public Session meteredBy(GasMeter meter) {
    gas = meter;
    return this;
  }

  public GasSchedule prices() {
    return prices;
  }

  public GasMeter gas() {
    return gas;
  }

  /** Loads a type, and checks the constraints of each struct in it. */
  public MoveType type(TypeTag tag) {
    return resolve(tag).checkLimits();
  }

  public MoveFunction function(MemberId id, List<TypeTag> typeArguments) {
    return function(id.module(), id.name(), typeArguments);
  }

  public MoveFunction function(ModuleId module, String name, List<TypeTag> typeArguments) {
    LoadedUnit unit = module(module);
    unit.function(name);
    return linkage.function(unit, name, typeArguments(typeArguments), modules);
  }

  /** Loads a script, which is verified and linked the first time that its code space sees it. */
  public MoveFunction script(Bytes code, List<TypeTag> typeArguments) {
    LoadedUnit unit = linkage.script(code, modules);
    return MoveFunction.ofScript(
        new TypeResolver(linkage, modules, unit, typeArguments(typeArguments)));
  }

  /**
   * Calls a function that this session loaded, whatever its visibility. A reference parameter takes
   * a {@link Value#referenceTo reference}.
   */
  public List<Value> call(MoveFunction function, List<Value> arguments) {
    if (arguments.size() != function.parameters().size()) {
      throw new StatusException(
          StatusCode.NUMBER_OF_ARGUMENTS_MISMATCH,
          function
              + " takes "
              + function.parameters().size()
              + " arguments, not "
              + arguments.size()
              + ".");
    }
    return new Interpreter(this, tracer).run(function, arguments);
  }

  /** The place of a resource, as this session has left it so far. */
  public GlobalSlot resource(Address address, MoveType type) {
    ResourceKey key = new ResourceKey(address, type);
    GlobalSlot slot = slots.get(key);
    if (slot == null) {
      slot = GlobalSlot.load(type, resources.resource(address, type.structTag()));
      slots.put(key, slot);
      gas.useMemory(slot.exists() ? slot.borrow().get().heapSize() : 0);
    }
    return slot;
  }

  /** Shows each resource that the calls so far have touched and that exists, with its owner. */
  public void forEachResource(ResourceVisitor visitor) {
    slots.forEach(
        (key, slot) -> {
          if (slot.exists()) {
            visitor.visit(key.address(), key.type(), slot.borrow().get());
          }
        });
  }

  /** What the calls so far have changed, in the order in which the resources were first touched. */
  public List<ResourceChange> finish() {
    List<ResourceChange> changes = new ArrayList<>();
    for (Map.Entry<ResourceKey, GlobalSlot> entry : slots.entrySet()) {
      Optional<Change> change = entry.getValue().change(metering);
      if (change.isPresent()) {
        ResourceKey key = entry.getKey();
        changes.add(new ResourceChange(key.address(), key.type().structTag(), change.get()));
      }
    }
    return changes;
  }

  <T> Optional<T> extension(Class<T> type) {
    return Optional.ofNullable(type.cast(extensions.get(type)));
  }

  LoadedUnit module(ModuleId id) {
    LoadedUnit unit = linkage.module(id, modules);
    use(unit);
    return unit;
  }

  /** Charges as if the module were loaded now, so that gas never depends on what is cached. */
  void use(LoadedUnit unit) {
    if (!unit.free) {
      gas.chargeDependency(unit.id, unit.byteCount, prices);
    }
  }

  /** The function behind a closure. One that was read from bytes is trusted in nothing. */
  MoveFunction resolve(Closure closure) {
    if (closure.resolved() instanceof MoveFunction known) {
      return known;
    }
    MoveFunction function = function(closure.function(), closure.typeArguments());
    function.checkCaptures(closure);
    closure.bind(function);
    return function;
  }

  private List<MoveType> typeArguments(List<TypeTag> tags) {
    return tags.isEmpty() ? List.of() : tags.stream().map(this::type).toList();
  }

  private MoveType resolve(TypeTag tag) {
    if (tag instanceof TypeTag.Primitive primitive) {
      return MoveType.of(primitive);
    }
    if (tag instanceof TypeTag.Vector vector) {
      return linkage.vector(resolve(vector.element()));
    }
    if (tag instanceof FunctionTag function) {
      return linkage.functionType(
          resolveSlots(function.parameters()),
          resolveSlots(function.results()),
          function.abilities());
    }
    StructTag struct = (StructTag) tag;
    module(struct.module());
    List<MoveType> arguments = new ArrayList<>(struct.arguments().size());
    for (TypeTag argument : struct.arguments()) {
      arguments.add(resolve(argument));
    }
    MoveType type = linkage.struct(struct.module(), struct.name(), arguments, modules);
    if (!arguments.isEmpty()) {
      MoveFunction.checkArguments(struct, type.declaration().constraints(), arguments);
    }
    return type;
  }

  private List<MoveType> resolveSlots(List<FunctionTag.Slot> slotsOfTag) {
    List<MoveType> types = new ArrayList<>();
    for (FunctionTag.Slot slot : slotsOfTag) {
      MoveType type = resolve(slot.type());
      types.add(
          slot.passing() == FunctionTag.Passing.VALUE
              ? type
              : linkage.reference(type, slot.passing() == FunctionTag.Passing.MUTABLE_REFERENCE));
    }
    return types;
  }
}
