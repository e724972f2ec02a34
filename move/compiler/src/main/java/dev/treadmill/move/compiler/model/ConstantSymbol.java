package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.syntax.Decl;
import org.jspecify.annotations.Nullable;

/** A named constant. */
public final class ConstantSymbol extends Symbol<Decl.Constant> {
  private @Nullable Type type;

  ConstantSymbol(ModuleSymbol module, Decl.Constant declaration) {
    super(module, declaration);
  }

  public Type type() {
    if (type == null) {
      type = new TypeResolver(module().scope()).resolve(declaration().type());
    }
    return type;
  }

  @Override
  public String toString() {
    return name().text();
  }
}
