package dev.treadmill.move.bytecode;

import dev.treadmill.types.move.AbilitySet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function as its callers see it.
 *
 * @param module a module handle
 * @param name an identifier
 * @param parameters a signature
 * @param results a signature
 * @param typeParameters the constraints of each
 * @param accessSpecifiers null when the function may touch any resource
 */
public record FunctionHandle(
    int module,
    int name,
    int parameters,
    int results,
    List<AbilitySet> typeParameters,
    @Nullable List<AccessSpecifier> accessSpecifiers,
    List<Attribute> attributes) {
  public FunctionHandle {
    typeParameters = List.copyOf(typeParameters);
    accessSpecifiers = accessSpecifiers == null ? null : List.copyOf(accessSpecifiers);
    attributes = List.copyOf(attributes);
  }

  /** In the order of their codes, which start at 1. */
  public enum Attribute {
    /** Outlives every upgrade, so a function value of it may be stored. */
    PERSISTENT,
    /** Its module cannot be entered again while it runs. */
    MODULE_LOCK
  }
}
