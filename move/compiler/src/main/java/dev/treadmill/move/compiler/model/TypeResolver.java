package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.source.Wording;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.move.compiler.syntax.TypeExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns written types into types. It reports one that makes no sense, and calls it invalid. */
public final class TypeResolver {
  private static final Set<String> TYPES_OF_SUI = Set.of("UID", "ID", "TxContext");

  private final Scope scope;
  private final @Nullable Function<Span, Type> placeholders;

  TypeResolver(Scope scope) {
    this(scope, null);
  }

  /** A resolver for a function's body, where {@code _} asks {@code placeholders} for a type. */
  public TypeResolver(Scope scope, @Nullable Function<Span, Type> placeholders) {
    this.scope = scope;
    this.placeholders = placeholders;
  }

  public Type resolve(TypeExpr type) {
    if (type instanceof TypeExpr.Reference reference) {
      return new Type.Reference(reference.mutable(), resolve(reference.target()));
    }
    if (type instanceof TypeExpr.Tuple tuple) {
      return new Type.Tuple(resolve(tuple.elements()));
    }
    if (type instanceof TypeExpr.Function function) {
      Type result = function.result() == null ? Type.Tuple.UNIT : resolve(function.result());
      return new Type.Function(resolve(function.parameters()), result, function.abilities());
    }
    try {
      return named(((TypeExpr.Named) type).path());
    } catch (Rejection e) {
      scope.program().diagnostics().report(e.diagnostic());
      if (placeholders == null) {
        scope.program().noteInvalidType();
      }
      return Type.Invalid.TYPE;
    }
  }

  public List<Type> resolve(List<TypeExpr> types) {
    List<Type> resolved = new ArrayList<>(types.size());
    for (TypeExpr type : types) {
      resolved.add(resolve(type));
    }
    return List.copyOf(resolved);
  }

  private Type named(NamePath path) {
    if (path.isSimple()) {
      String name = path.first().text();
      Type simple = simple(path.first());
      if (simple != null) {
        arguments(path, 0);
        return simple;
      }
      if (name.equals("vector")) {
        return new Type.Vector(arguments(path, 1).get(0));
      }
      if (scope.find(path.first()) == null) {
        throw new Rejection(unknown(path.first()));
      }
    }
    StructSymbol struct = scope.struct(path);
    return new Type.Struct(struct, arguments(path, struct.typeParameters().size()));
  }

  private @Nullable Type simple(Name name) {
    if (placeholders != null && name.text().equals("_")) {
      return placeholders.apply(name.span());
    }
    Type parameter = scope.typeParameter(name.text());
    Type type = parameter != null ? parameter : Type.Primitive.named(name.text());
    if (type instanceof Type.Primitive primitive && primitive.isSigned()) {
      scope.module().require(LanguageVersion.V2_3, "a signed integer", name.span());
    }
    return type;
  }

  private Diagnostic unknown(Name name) {
    if (scope.module().is2024() && TYPES_OF_SUI.contains(name.text())) {
      return Program.suiIsUnsupported(name.span());
    }
    Set<String> known = scope.names();
    known.add("vector");
    Arrays.stream(Type.Primitive.values()).forEach(primitive -> known.add(primitive.toString()));
    return Diagnostic.error(name.span(), "there is no type named `" + name + "`")
        .suggest(name.text(), known);
  }

  /** The path's type arguments, of which there must be {@code count}. */
  public List<Type> arguments(NamePath path, int count) {
    List<TypeExpr> written = path.typeArguments() == null ? List.of() : path.typeArguments();
    if (written.size() != count) {
      throw new Rejection(
          path.span(),
          "`"
              + path
              + "` takes "
              + Wording.count(count, "type argument")
              + ", not "
              + written.size());
    }
    return resolve(written);
  }
}
