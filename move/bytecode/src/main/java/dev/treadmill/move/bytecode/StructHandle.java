package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.AbilitySet;
import java.util.List;

/**
 * A struct or an enum as its users see it.
 *
 * @param module a module handle
 * @param name an identifier
 */
public record StructHandle(
    int module, int name, AbilitySet abilities, List<TypeParameter> typeParameters) {
  public StructHandle {
    typeParameters = List.copyOf(typeParameters);
  }

  public record TypeParameter(AbilitySet constraints, boolean phantom) {}

  public List<AbilitySet> constraints() {
    return typeParameters.stream().map(TypeParameter::constraints).toList();
  }
}
