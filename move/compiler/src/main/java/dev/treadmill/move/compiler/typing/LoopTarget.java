package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.syntax.Name;
import org.jspecify.annotations.Nullable;

/** The identity of a loop, which its {@code break} and {@code continue} expressions share. */
public final class LoopTarget {
  private final @Nullable Name label;
  private final Type result;
  private boolean left;

  LoopTarget(@Nullable Name label, Type result) {
    this.label = label;
    this.result = result;
  }

  boolean isLabelled(Name wanted) {
    return label != null && label.text().equals(wanted.text());
  }

  /** The type of the values that {@code break} gives the loop. */
  Type result() {
    return result;
  }

  void markLeft() {
    left = true;
  }

  /** Whether any {@code break} leaves this loop. */
  boolean isLeft() {
    return left;
  }
}
