package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Member;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.source.Wording;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Types the construction of structs and variants, and access to fields, elements and resources. */
record DataTyper(Typer typer, Inference inference) {
  /** The variant that a path to a struct, or to a variant of an enum, stands for. */
  static StructSymbol.Variant variantOf(Scope.Target target, NamePath path) {
    if (target.variant() != null) {
      return target.variant();
    }
    if (!(target.member() instanceof StructSymbol struct)) {
      throw new Rejection(path.span(), "`" + path + "` is not a struct or a variant");
    }
    if (struct.isEnum()) {
      throw new Rejection(path.span(), "`" + path + "` is an enum: name one of its variants");
    }
    if (struct.variants().isEmpty()) {
      throw new Rejection(path.span(), "`" + path + "` is native, so it has no fields");
    }
    return struct.variants().get(0);
  }

  /** Checks that fields are given in the brackets in which they were declared. */
  static void checkStyle(StructSymbol.Variant variant, boolean positional, NamePath path) {
    if (variant.positional() != positional && !variant.fields().isEmpty()) {
      String form =
          variant.positional()
              ? "positional fields: write `" + path + "(...)`"
              : "named fields: write `" + path + " { ... }`";
      throw new Rejection(path.span(), "`" + path + "` has " + form);
    }
  }

  /**
   * The positions of the named fields. Each may be named once, and must be unless {@code partial}.
   */
  static List<Integer> positions(
      StructSymbol.Variant variant, List<Name> names, boolean partial, Span span) {
    List<Integer> positions = new ArrayList<>();
    List<String> missing = new ArrayList<>(variant.fieldNames());
    for (Name name : names) {
      StructSymbol.Field field = variant.field(name.text());
      if (field == null) {
        throw noSuchField(variant.name(), name, variant.fieldNames());
      }
      if (!missing.remove(name.text())) {
        throw new Rejection(name.span(), "the field `" + name + "` is given twice");
      }
      positions.add(field.index());
    }
    if (!partial && !missing.isEmpty()) {
      throw new Rejection(
          span,
          "`"
              + variant.name()
              + "` is missing "
              + Wording.count(missing.size(), "field")
              + ": "
              + Wording.quoted(missing));
    }
    return List.copyOf(positions);
  }

  private static Rejection noSuchField(Object owner, Name name, List<String> known) {
    return new Rejection(
        Diagnostic.error(name.span(), "`" + owner + "` has no field named `" + name + "`")
            .suggest(name.text(), known));
  }

  Typed pack(Expr.Pack pack, @Nullable Type expected, Environment env) {
    if (pack.hasRest()) {
      throw new Rejection(
          pack.span(), "`..` belongs in a pattern; a new value needs all its fields");
    }
    Scope.Target target = env.scope().resolve(pack.path(), "struct");
    StructSymbol.Variant variant = variantOf(target, pack.path());
    checkStyle(variant, false, pack.path());
    List<Integer> positions =
        positions(
            variant, pack.fields().stream().map(Expr.Field::name).toList(), false, pack.span());
    return pack(
        pack.span(),
        pack.path(),
        target,
        positions,
        pack.fields().stream().map(Expr.Field::value).toList(),
        expected,
        env);
  }

  Typed packPositional(
      Span span,
      NamePath path,
      Scope.Target target,
      List<Expr> values,
      @Nullable Type expected,
      Environment env) {
    StructSymbol.Variant variant = variantOf(target, path);
    checkStyle(variant, true, path);
    if (values.size() != variant.fields().size()) {
      throw new Rejection(
          span,
          "`"
              + path
              + "` has "
              + Wording.count(variant.fields().size(), "field")
              + ", not "
              + values.size());
    }
    return pack(
        span,
        path,
        target,
        IntStream.range(0, values.size()).boxed().toList(),
        values,
        expected,
        env);
  }

  private Typed pack(
      Span span,
      NamePath path,
      Scope.Target target,
      List<Integer> positions,
      List<Expr> values,
      @Nullable Type expected,
      Environment env) {
    StructSymbol.Variant variant = variantOf(target, path);
    Type.Struct type = inference.instantiate((StructSymbol) target.member(), path, env.scope());
    CallTyper.anticipate(type, expected);
    List<Typed> fields = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      fields.add(
          typer.check(values.get(i), type.typeOf(variant.fields().get(positions.get(i))), env));
    }
    return new Typed.Pack(span, type, variant, positions, List.copyOf(fields));
  }

  Typed select(Expr.Select select, Environment env) {
    Typed base = typer.infer(select.base(), env);
    Name name = select.field();
    return inference.whenKnown(
        base.type(),
        select.span(),
        () -> {
          if (!(base.type().referent() instanceof Type.Struct owner)) {
            throw noSuchField(base.type(), name, List.of());
          }
          return new Typed.Select(select.span(), fieldType(owner, name), base, owner, name.text());
        });
  }

  private static Type fieldType(Type.Struct owner, Name name) {
    StructSymbol.Field found = null;
    for (StructSymbol.Variant variant : owner.symbol().variants()) {
      StructSymbol.Field field = variant.field(name.text());
      if (field != null && found != null && !field.type().equals(found.type())) {
        throw new Rejection(
            name.span(),
            "the variants of `"
                + owner.symbol()
                + "` give `"
                + name
                + "` different types: use `match` to reach it");
      }
      found = field == null ? found : field;
    }
    if (found == null) {
      throw noSuchField(
          owner.symbol(),
          name,
          owner.symbol().variants().stream().flatMap(v -> v.fieldNames().stream()).toList());
    }
    return owner.typeOf(found);
  }

  Typed index(Expr.Index index, Environment env) {
    if (index.base() instanceof Expr.Named named && namesType(named.path(), env)) {
      Type resource =
          inference.instantiate(env.scope().struct(named.path()), named.path(), env.scope());
      inference.require(
          resource, AbilitySet.of(Ability.KEY), named.span(), "cannot be in global storage");
      return new Typed.Resource(
          index.span(), resource, onlyIndex(index, Type.Primitive.ADDRESS, env));
    }
    Typed base = typer.infer(index.base(), env);
    return inference.whenKnown(
        base.type(),
        index.span(),
        () ->
            base.type().referent() instanceof Type.Vector vector
                ? new Typed.Element(
                    index.span(), vector.element(), base, onlyIndex(index, Type.Primitive.U64, env))
                : indexByFunctions(index, base, env));
  }

  private static boolean namesType(NamePath path, Environment env) {
    Member member =
        path.isSimple()
            ? env.scope().find(path.first())
            : env.scope().resolve(path, "type").member();
    return member instanceof StructSymbol;
  }

  private Typed onlyIndex(Expr.Index index, Type type, Environment env) {
    if (index.indices().size() != 1) {
      throw new Rejection(index.span(), "this takes one index, not " + index.indices().size());
    }
    return typer.check(index.indices().get(0), type, env);
  }

  private Typed indexByFunctions(Expr.Index index, Typed base, Environment env) {
    Type container = base.type().referent();
    IndexFunctions functions = IndexFunctions.of(container);
    if (functions == null) {
      throw new Rejection(
          Diagnostic.error(index.span(), "`" + container + "` cannot be indexed")
              .hint(
                  env.is2024()
                      ? "its module has no `#[syntax(index)]` function"
                      : "`[]` works on vectors, and on the names of resource types"));
    }
    FunctionSymbol function = functions.either();
    List<Type> typeArguments =
        inference.instantiate(
            function,
            function.typeParameters(),
            NamePath.of(new Name(index.span(), function.name().text())),
            env.scope());
    Type.Function signature = function.signature().substitute(typeArguments);
    List<Type> parameters = signature.parameters();
    if (!Unifier.unify(parameters.get(0).referent(), container)) {
      throw new Rejection(Inference.mismatch(base.span(), parameters.get(0).referent(), container));
    }
    if (index.indices().size() != parameters.size() - 1) {
      throw new Rejection(
          index.span(),
          "`"
              + container
              + "` is indexed by "
              + Wording.count(parameters.size() - 1, "value")
              + ", not "
              + index.indices().size());
    }
    List<Typed> indices = new ArrayList<>();
    for (Expr expr : index.indices()) {
      indices.add(typer.check(expr, parameters.get(indices.size() + 1), env));
    }
    return new Typed.Indexed(
        index.span(),
        signature.result().referent(),
        functions.borrow(),
        functions.borrowMut(),
        typeArguments,
        base,
        List.copyOf(indices));
  }

  Typed is(Expr.Is test, Environment env) {
    Typed operand = typer.infer(test.operand(), env);
    List<StructSymbol.Variant> variants = new ArrayList<>();
    Type.Struct owner = null;
    for (NamePath path : test.variants()) {
      Scope.Target target = PatternTyper.constructor(path, operand.type(), env);
      if (target.variant() == null) {
        throw new Rejection(path.span(), "`" + path + "` is not a variant of an enum");
      }
      owner = inference.instantiate((StructSymbol) target.member(), path, env.scope());
      if (!Unifier.unify(operand.type().referent(), owner)) {
        throw new Rejection(Inference.mismatch(path.span(), operand.type().referent(), owner));
      }
      variants.add(target.variant());
    }
    return new Typed.Is(
        test.span(), Type.Primitive.BOOL, operand, requireNonNull(owner), List.copyOf(variants));
  }
}
