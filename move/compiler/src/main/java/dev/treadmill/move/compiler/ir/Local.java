package dev.treadmill.move.compiler.ir;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A variable or temporary of one routine. Slots are assigned last, and locals may share them.
 *
 * @param index its position in {@link Routine#locals()}
 * @param name null for a temporary
 */
public record Local(int index, Type type, @Nullable String name, Span span) {
  boolean isReference() {
    return type instanceof Type.Reference;
  }

  /** How a message calls this local. */
  public String describe() {
    return name == null ? "this value" : "`" + name + "`";
  }
}
