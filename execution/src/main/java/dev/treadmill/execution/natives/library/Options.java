package dev.treadmill.execution.natives.library;

import dev.treadmill.move.vm.loader.MoveType;
import dev.treadmill.move.vm.value.Value;
import java.util.List;
import java.util.Optional;

/**
 * Values of {@code Option}, which is a struct around a vector in some frameworks and an enum in
 * others.
 */
public final class Options {
  private Options() {}

  public static Value of(MoveType option, Optional<Value> content) {
    List<Value> values = content.stream().toList();
    return option.isEnum()
        ? Value.variant(values.size(), values)
        : Value.struct(Value.vector(option.typeArguments().get(0).kind(), values));
  }

  /** None or one. */
  public static List<Value> content(MoveType option, Value value) {
    return option.isEnum() ? value.fields() : value.field(0).elements();
  }
}
