package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.syntax.Name;

/** A parameter or local variable. Each declaration is its own identity. */
public final class Variable {
  private final Name name;
  private final Type type;
  private final boolean declaredMutable;

  Variable(Name name, Type type, boolean declaredMutable) {
    this.name = name;
    this.type = type;
    this.declaredMutable = declaredMutable;
  }

  public Name name() {
    return name;
  }

  public Type type() {
    return type;
  }

  boolean isDeclaredMutable() {
    return declaredMutable;
  }
}
