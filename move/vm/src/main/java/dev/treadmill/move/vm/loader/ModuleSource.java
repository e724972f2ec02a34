package dev.treadmill.move.vm.loader;

import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.ModuleId;
import java.util.Optional;

/** The modules that one view of state holds. They were verified when they were published. */
@FunctionalInterface
public interface ModuleSource {
  ModuleSource NONE = id -> Optional.empty();

  Optional<Bytes> module(ModuleId id);
}
