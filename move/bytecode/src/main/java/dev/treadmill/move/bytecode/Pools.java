package dev.treadmill.move.bytecode;

import dev.treadmill.types.Address;
import java.util.ArrayList;
import java.util.List;

/** The tables that both modules and scripts have. */
public record Pools(
    List<ModuleHandle> moduleHandles,
    List<StructHandle> structHandles,
    List<FunctionHandle> functionHandles,
    List<Instantiation> functionInstantiations,
    List<List<SignatureToken>> signatures,
    List<String> identifiers,
    List<Address> addresses,
    List<Constant> constants,
    List<MetadataEntry> metadata) {
  public Pools {
    moduleHandles = List.copyOf(moduleHandles);
    structHandles = List.copyOf(structHandles);
    functionHandles = List.copyOf(functionHandles);
    functionInstantiations = List.copyOf(functionInstantiations);
    List<List<SignatureToken>> frozen = new ArrayList<>(signatures.size());
    for (List<SignatureToken> signature : signatures) {
      frozen.add(List.copyOf(signature));
    }
    signatures = List.copyOf(frozen);
    identifiers = List.copyOf(identifiers);
    addresses = List.copyOf(addresses);
    constants = List.copyOf(constants);
    metadata = List.copyOf(metadata);
  }
}
