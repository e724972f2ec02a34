package dev.treadmill.move.vm.natives;

import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import java.util.HashMap;
import java.util.Map;

/** The natives that a code space can call, by module and name. */
public final class NativeRegistry {
  private final Map<String, NativeFunction> functions;

  private NativeRegistry(Map<String, NativeFunction> functions) {
    this.functions = Map.copyOf(functions);
  }

  /** A builder that already has all natives of {@code std::vector}, which are the VM's own. */
  public static Builder builder() {
    Builder builder = new Builder();
    VectorNatives.register(builder);
    return builder;
  }

  public boolean has(ModuleId module, String name) {
    return functions.containsKey(key(module, name));
  }

  public NativeFunction find(ModuleId module, String name) {
    NativeFunction function = functions.get(key(module, name));
    if (function == null) {
      throw new StatusException(
          StatusCode.MISSING_DEPENDENCY,
          "The native function " + key(module, name) + " is not implemented by this node.");
    }
    return function;
  }

  private static String key(ModuleId module, String name) {
    return module + "::" + name;
  }

  public static final class Builder {
    private final Map<String, NativeFunction> functions = new HashMap<>();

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

    public NativeRegistry build() {
      return new NativeRegistry(functions);
    }
  }
}
