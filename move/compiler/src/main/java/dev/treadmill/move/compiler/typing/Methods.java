package dev.treadmill.move.compiler.typing;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.ModuleSymbol;
import dev.treadmill.move.compiler.model.Program;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.types.Address;
import dev.treadmill.types.move.ModuleId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the function behind {@code receiver.name(...)}.
 *
 * <p>A type's methods are the functions of its home module that take it first. In Aptos Move that
 * parameter must be called {@code self}, except in the framework, whose releases keep renaming
 * theirs to that. In the 2024 edition it need not, and {@code use fun} and imported functions add
 * more methods.
 */
public final class Methods {
  private static final Set<Address> FRAMEWORK = Set.of(Address.ONE, Address.of(3), Address.of(4));

  private Methods() {}

  static FunctionSymbol find(Type receiver, Name name, Scope scope) {
    for (Scope.MethodAlias alias : scope.methodAliases(name.text())) {
      FunctionSymbol function = alias.scope().function(alias.declaration().function());
      if (takes(function, receiver)) {
        return function;
      }
    }
    if (scope.module().is2024()
        && scope.find(name) instanceof FunctionSymbol function
        && !function.module().equals(scope.module())
        && takes(function, receiver)) {
      return function;
    }
    ModuleSymbol home = home(receiver, scope.program());
    Diagnostic error =
        Diagnostic.error(name.span(), "`" + receiver + "` has no method named `" + name + "`");
    if (home == null) {
      throw new Rejection(error);
    }
    for (Scope.MethodAlias alias : home.scope().methodAliases(name.text())) {
      if (alias.declaration().isPublic()) {
        FunctionSymbol function = alias.scope().function(alias.declaration().function());
        if (takes(function, receiver)) {
          return function;
        }
      }
    }
    if (home.member(name.text()) instanceof FunctionSymbol function && takes(function, receiver)) {
      if (scope.module().is2024()
          || home.is2024()
          || function.declaration().parameters().get(0).name().text().equals("self")) {
        return function;
      }
      if (FRAMEWORK.contains(home.id().address())) {
        scope.module().require(LanguageVersion.V2_4, "`" + function + "` as a method", name.span());
        return function;
      }
      throw new Rejection(
          error.hint(
              "call it as `"
                  + function
                  + "(...)`: only a function whose first parameter is `self` is a method"));
    }
    List<String> known =
        home.members(FunctionSymbol.class).stream()
            .filter(f -> takes(f, receiver))
            .map(f -> f.name().text())
            .toList();
    throw new Rejection(error.suggest(name.text(), known));
  }

  /** The module that declares a type, or the standard library's module for a built-in one. */
  public static @Nullable ModuleSymbol home(Type type, Program program) {
    if (type instanceof Type.Struct struct) {
      return struct.symbol().module();
    }
    if (type instanceof Type.Vector) {
      return program.module(ModuleId.framework("vector"));
    }
    return type instanceof Type.Primitive
        ? program.module(ModuleId.framework(type.toString()))
        : null;
  }

  /**
   * Whether the function's first parameter is {@code type} or a reference to it, type arguments
   * aside.
   */
  static boolean takes(FunctionSymbol function, Type type) {
    List<Type> parameters = function.signature().parameters();
    if (parameters.isEmpty()) {
      return false;
    }
    Type first = parameters.get(0).referent();
    if (first instanceof Type.Struct struct) {
      return type instanceof Type.Struct other && other.symbol().equals(struct.symbol());
    }
    return first instanceof Type.Vector ? type instanceof Type.Vector : first.equals(type);
  }

  /** Checks that what a {@code use} names exists, and that a {@code use fun} makes sense. */
  public static void check(Decl.Use use, Scope scope) {
    if (!(use instanceof Decl.UseFun alias)) {
      scope.check((Decl.Import) use);
      return;
    }
    FunctionSymbol function = scope.function(alias.function());
    String written = alias.type().toString();
    Type type =
        written.equals("vector")
            ? new Type.Vector(Type.Invalid.TYPE)
            : Type.Primitive.named(written);
    if (type == null) {
      type = new Type.Struct(scope.struct(alias.type()), List.of());
    }
    if (!takes(function, type)) {
      throw new Rejection(
          alias.function().span(),
          "`"
              + function
              + "` cannot be a method of `"
              + written
              + "`, which is not its first parameter");
    }
    if (alias.isPublic() && !scope.module().equals(home(type, scope.program()))) {
      throw new Rejection(
          alias.type().span(),
          "only the module that declares `" + written + "` can give it a public method");
    }
  }
}
