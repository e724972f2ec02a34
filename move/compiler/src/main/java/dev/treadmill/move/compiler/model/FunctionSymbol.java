package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.TypeExpr;
import dev.treadmill.move.compiler.syntax.Visibility;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that the source declares. */
public final class FunctionSymbol extends Symbol<Decl.Function> {
  private Type.@Nullable Function signature;

  FunctionSymbol(ModuleSymbol module, Decl.Function declaration) {
    super(module, declaration);
  }

  public List<Decl.TypeParameter> typeParameters() {
    return declaration().typeParameters();
  }

  public Visibility visibility() {
    return declaration().modifiers().visibility();
  }

  public boolean isInline() {
    return declaration().modifiers().isInline();
  }

  public boolean isEntry() {
    return declaration().modifiers().isEntry();
  }

  public boolean isNative() {
    return declaration().modifiers().isNative();
  }

  /** Whether every upgrade keeps this function, so that a value of it may be stored. */
  public boolean isPersistent() {
    return visibility() == Visibility.PUBLIC || declaration().has("persistent");
  }

  public boolean isOnlyForTests() {
    return module().declaration().has("test_only")
        || declaration().has("test")
        || declaration().has("test_only");
  }

  /** The scope of the signature and the body. */
  public Scope scope() {
    return module().scope().withTypeParameters(typeParameters());
  }

  /** The parameters and result, in terms of the function's own type parameters. */
  public Type.Function signature() {
    if (signature == null) {
      TypeResolver types = new TypeResolver(scope());
      List<Type> parameters = new ArrayList<>();
      for (Decl.Parameter parameter : declaration().parameters()) {
        parameters.add(types.resolve(parameter.type()));
      }
      TypeExpr result = declaration().result();
      signature =
          new Type.Function(
              List.copyOf(parameters),
              result == null ? Type.Tuple.UNIT : types.resolve(result),
              AbilitySet.NONE);
    }
    return signature;
  }

  /** Why code in {@code caller} may not call this function; null if it may. */
  public @Nullable Diagnostic refusal(ModuleSymbol caller, Span call) {
    if (caller.equals(module())) {
      return null;
    }
    String reason =
        switch (visibility()) {
          case PUBLIC -> null;
          case PRIVATE -> "is private to its module";
          case FRIEND ->
              module().declaredFriends().contains(caller.id())
                  ? null
                  : "can only be called by friends of its module";
          case PACKAGE ->
              module().sharesPackageWith(caller)
                  ? null
                  : "can only be called by modules of its own package and address";
        };
    return reason == null
        ? null
        : Diagnostic.error(call, "`" + this + "` " + reason).see(name().span(), "declared here");
  }
}
