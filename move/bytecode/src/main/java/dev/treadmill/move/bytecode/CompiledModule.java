package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.ModuleId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A module. {@code self} is its own module handle. */
public record CompiledModule(int version, int self, Pools pools, Definitions definitions)
    implements CompiledUnit {
  /**
   * Reads any bytes, and checks their bounds.
   *
   * @throws StatusException if they are not a module
   */
  public static CompiledModule read(byte[] bytes) {
    CompiledModule module = readTrusted(bytes);
    module.checkBounds();
    return module;
  }

  /** Reads a module that has been verified before. */
  public static CompiledModule readTrusted(byte[] bytes) {
    return new UnitReader(bytes).module();
  }

  /**
   * {@inheritDoc}
   *
   * @throws StatusException if the module is beyond what its version of the format can hold
   */
  @Override
  public byte[] toBytes() {
    return new UnitWriter(version).module(this);
  }

  public ModuleId id() {
    return moduleId(self);
  }

  @Override
  public List<ModuleId> dependencies() {
    List<ModuleId> dependencies = new ArrayList<>();
    for (int i = 0; i < pools.moduleHandles().size(); i++) {
      if (i != self) {
        dependencies.add(moduleId(i));
      }
    }
    return dependencies;
  }

  public List<ModuleId> friends() {
    return definitions.friends().stream().map(this::moduleId).toList();
  }

  public String name(FunctionDefinition function) {
    return identifier(functionHandle(function.handle()).name());
  }

  public String name(StructDefinition struct) {
    return identifier(structHandle(struct.handle()).name());
  }

  public Optional<FunctionDefinition> function(String name) {
    return definitions.functions().stream().filter(each -> name(each).equals(name)).findFirst();
  }

  public Optional<StructDefinition> struct(String name) {
    return definitions.structs().stream().filter(each -> name(each).equals(name)).findFirst();
  }
}
