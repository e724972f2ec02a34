package dev.treadmill.move.vm.state;

import dev.treadmill.types.Address;
import dev.treadmill.types.Bytes;
import dev.treadmill.types.move.StructTag;
import java.util.Optional;

/** The resources that one view of state holds, in BCS. A session asks for each at most once. */
@FunctionalInterface
public interface ResourceSource {
  ResourceSource NONE = (address, type) -> Optional.empty();

  Optional<Bytes> resource(Address address, StructTag type);
}
