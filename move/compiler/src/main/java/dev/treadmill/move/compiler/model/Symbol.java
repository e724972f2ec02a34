package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;

/** A member that keeps the kind of its declaration. */
public abstract sealed class Symbol<D extends Decl.Named> implements Member
    permits StructSymbol, FunctionSymbol, ConstantSymbol {
  private final ModuleSymbol module;
  private final D declaration;

  Symbol(ModuleSymbol module, D declaration) {
    this.module = module;
    this.declaration = declaration;
  }

  @Override
  public final ModuleSymbol module() {
    return module;
  }

  @Override
  public final Name name() {
    return declaration.name();
  }

  @Override
  public final D declaration() {
    return declaration;
  }

  @Override
  public String toString() {
    return module.id().name() + "::" + name();
  }
}
