package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import org.jspecify.annotations.Nullable;

/** A named constant. */
public final class ConstantSymbol implements Member {
  private final ModuleSymbol module;
  private final Decl.Constant declaration;
  private @Nullable Type type;

  ConstantSymbol(ModuleSymbol module, Decl.Constant declaration) {
    this.module = module;
    this.declaration = declaration;
  }

  @Override
  public ModuleSymbol module() {
    return module;
  }

  @Override
  public Name name() {
    return declaration.name();
  }

  @Override
  public Decl.Constant declaration() {
    return declaration;
  }

  public Type type() {
    if (type == null) {
      type = new TypeResolver(module.scope()).resolve(declaration.type());
    }
    return type;
  }

  @Override
  public String toString() {
    return name().text();
  }
}
