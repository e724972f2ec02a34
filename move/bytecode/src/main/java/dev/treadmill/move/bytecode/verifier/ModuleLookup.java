package dev.treadmill.move.bytecode.verifier;

import dev.treadmill.move.bytecode.CompiledModule;
import dev.treadmill.types.move.ModuleId;
import java.util.Optional;

/** Finds the modules that are already published. */
@FunctionalInterface
public interface ModuleLookup {
  Optional<CompiledModule> find(ModuleId id);
}
