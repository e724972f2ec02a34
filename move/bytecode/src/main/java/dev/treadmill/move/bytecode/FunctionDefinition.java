package dev.treadmill.move.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function of this module.
 *
 * @param handle a function handle
 * @param acquires struct definitions
 * @param code null for a native function
 */
public record FunctionDefinition(
    int handle,
    Visibility visibility,
    boolean entry,
    List<Integer> acquires,
    @Nullable CodeUnit code) {
  public FunctionDefinition {
    acquires = List.copyOf(acquires);
  }

  public boolean isNative() {
    return code == null;
  }
}
