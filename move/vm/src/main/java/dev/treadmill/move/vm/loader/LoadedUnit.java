package dev.treadmill.move.vm.loader;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.move.bytecode.CompiledUnit;
import dev.treadmill.move.bytecode.FunctionDefinition;
import dev.treadmill.move.bytecode.ModuleMetadata;
import dev.treadmill.move.bytecode.StructDefinition;
import dev.treadmill.move.vm.value.Value;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import dev.treadmill.types.move.StatusCode;
import dev.treadmill.types.move.StatusException;
import dev.treadmill.types.move.StructTag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A module or a script that has been read. It links to nothing, so code spaces can share it. */
public final class LoadedUnit {
  /** Stands for the module of a script, which has none. No published module can have this name. */
  private static final ModuleId SCRIPT = new ModuleId(Address.ZERO, "<script>");

  public final CompiledUnit code;
  public final ModuleId id;
  public final int byteCount;

  /** Whether using it costs no gas, as holds for scripts and the framework's addresses. */
  public final boolean free;

  private final Map<String, Integer> functions = new HashMap<>();
  private final Map<String, StructDefinition> structs = new HashMap<>();
  private final Map<Integer, Value> constants = new ConcurrentHashMap<>();
  private @Nullable ModuleMetadata metadata;
  private @Nullable Map<String, StructTag> groups;

  public LoadedUnit(CompiledUnit code, int byteCount) {
    this.code = code;
    this.byteCount = byteCount;
    this.id = code instanceof CompiledModule module ? module.id() : SCRIPT;
    this.free = id.address().isSpecial();
    if (code instanceof CompiledModule module) {
      List<FunctionDefinition> all = module.definitions().functions();
      for (int i = 0; i < all.size(); i++) {
        functions.put(module.name(all.get(i)), i);
      }
      for (StructDefinition struct : module.definitions().structs()) {
        structs.put(module.name(struct), struct);
      }
    }
  }

  public CompiledModule module() {
    return (CompiledModule) code;
  }

  Optional<ModuleId> moduleId() {
    return code instanceof CompiledModule ? Optional.of(id) : Optional.empty();
  }

  /** By the names of their members. */
  public Map<String, StructTag> groups() {
    Map<String, StructTag> known = groups;
    if (known == null) {
      Map<String, StructTag> found = new HashMap<>();
      for (String struct : metadata().structAttributes().keySet()) {
        metadata().groupOf(struct).ifPresent(group -> found.put(struct, group));
      }
      known = Map.copyOf(found);
      groups = known;
    }
    return known;
  }

  public ModuleMetadata metadata() {
    ModuleMetadata known = metadata;
    if (known == null) {
      known = ModuleMetadata.of(code);
      metadata = known;
    }
    return known;
  }

  /** A constant, decoded once for all the code that uses it. It must be copied to be changed. */
  public Value constant(int index, MoveType type) {
    return constants.computeIfAbsent(
        index, i -> type.decode(code.pools().constants().get(i).data().unwrap()));
  }

  /** The index of the function's definition. */
  public int function(String name) {
    Integer index = functions.get(name);
    if (index == null) {
      throw new StatusException(
          StatusCode.FUNCTION_RESOLUTION_FAILURE, id + " has no function " + name + ".");
    }
    return index;
  }

  StructDefinition struct(String name) {
    StructDefinition struct = structs.get(name);
    if (struct == null) {
      throw new StatusException(
          StatusCode.TYPE_RESOLUTION_FAILURE, id + " has no struct " + name + ".");
    }
    return struct;
  }
}
