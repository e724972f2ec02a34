package dev.treadmill.move.vm.natives;

import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The natives that a code space can call, by module and name. */
public final class NativeRegistry {
  private final Map<String, NativeFunction> functions;
  private final Map<ModuleId, List<Consumer<Builder>>> deferred;

  private NativeRegistry(Builder builder) {
    this.functions = new ConcurrentHashMap<>(builder.functions);
    this.deferred = new HashMap<>(builder.deferred);
  }

  /** A builder that already has all natives of {@code std::vector}, which are the VM's own. */
  public static Builder builder() {
    Builder builder = new Builder();
    VectorNatives.register(builder);
    return builder;
  }

  public boolean has(ModuleId module, String name) {
    resolveDeferred(module);
    return functions.containsKey(key(module, name));
  }

  public NativeFunction find(ModuleId module, String name) {
    resolveDeferred(module);
    NativeFunction function = functions.get(key(module, name));
    if (function == null) {
      throw new StatusException(
          StatusCode.MISSING_DEPENDENCY,
          "The native function " + key(module, name) + " is not implemented by this node.");
    }
    return function;
  }

  private synchronized void resolveDeferred(ModuleId module) {
    List<Consumer<Builder>> registrations = deferred.remove(module);
    if (registrations != null) {
      Builder late = new Builder();
      late.functions.putAll(functions);
      registrations.forEach(registration -> registration.accept(late));
      functions.putAll(late.functions);
    }
  }

  private static String key(ModuleId module, String name) {
    return module + "::" + name;
  }

  public static final class Builder {
    private final Map<String, NativeFunction> functions = new HashMap<>();
    private final Map<ModuleId, List<Consumer<Builder>>> deferred = new HashMap<>();

    private Builder() {}

    public Builder add(ModuleId module, String name, NativeFunction function) {
      if (functions.putIfAbsent(key(module, name), function) != null) {
        throw new IllegalArgumentException(key(module, name) + " is registered twice.");
      }
      return this;
    }

    /** Adds a native of the framework at {@code 0x1}. */
    public Builder add(String module, String name, NativeFunction function) {
      return add(ModuleId.framework(module), name, function);
    }

    /**
     * Leaves adding natives of a module at {@code 0x1}, and loading their classes, to first use.
     */
    public Builder addOnDemand(String module, Consumer<Builder> registration) {
      ModuleId id = ModuleId.framework(module);
      deferred.put(
          id,
          Stream.concat(deferred.getOrDefault(id, List.of()).stream(), Stream.of(registration))
              .toList());
      return this;
    }

    public NativeRegistry build() {
      return new NativeRegistry(this);
    }
  }
}
