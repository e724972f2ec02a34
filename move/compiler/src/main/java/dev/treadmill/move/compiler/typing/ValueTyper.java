package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.ConstantSymbol;
import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
import dev.treadmill.move.compiler.model.Value;
import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Expr;
import dev.treadmill.move.compiler.syntax.Name;
import dev.treadmill.move.compiler.syntax.NamePath;
import dev.treadmill.types.Address;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Types literals and names. */
record ValueTyper(Typer typer, Inference inference, CallTyper calls, DataTyper data) {
  static Typed bool(Span span, boolean value) {
    return new Typed.Literal(span, Type.Primitive.BOOL, new Value.Bool(value));
  }

  static Typed bytes(Expr.ByteString string) {
    return new Typed.Literal(
        string.span(), new Type.Vector(Type.Primitive.U8), Value.Vector.of(string.value()));
  }

  static Typed address(Expr.AddressLiteral literal, Environment env) {
    Address address = env.scope().program().address(literal.address());
    return new Typed.Literal(literal.span(), Type.Primitive.ADDRESS, new Value.Account(address));
  }

  Typed number(Expr.Numeral number, Environment env) {
    Type type =
        number.suffix() == null
            ? anyInteger(number)
            : requireNonNull(Type.Primitive.named(number.suffix()));
    inference.atEnd(
        () -> {
          if (type.head() instanceof Type.Primitive integer && integer.isSigned()) {
            env.require(LanguageVersion.V2_3, "a signed integer", number.span());
          }
          if (type.head() instanceof Type.Primitive integer && !integer.holds(number.value())) {
            throw new Rejection(
                Diagnostic.error(number.span(), "this number does not fit into `" + integer + "`")
                    .hint(
                        "the range of `"
                            + integer
                            + "` is "
                            + integer.min()
                            + " to "
                            + integer.max()));
          }
        });
    return new Typed.Literal(number.span(), type, new Value.Int(number.value()));
  }

  private Type anyInteger(Expr.Numeral number) {
    Unknown type = inference.fresh(number.span());
    type.integer = true;
    type.extreme = number.value();
    return type;
  }

  Typed vector(Expr.Vector vector, @Nullable Type expected, Environment env) {
    NamePath path =
        new NamePath(
            vector.span(),
            false,
            List.of(new Name(vector.span(), "vector")),
            vector.typeArguments());
    Type element =
        vector.typeArguments() == null
                && expected != null
                && expected.head() instanceof Type.Vector wanted
            ? wanted.element()
            : inference.typeArguments(path, 1, env.scope()).get(0);
    List<Typed> elements = new ArrayList<>();
    for (Expr expr : vector.elements()) {
      elements.add(typer.check(expr, element, env));
    }
    Type type = new Type.Vector(element);
    inference.atEnd(() -> TypeRules.check(type, vector.span()));
    return new Typed.Vector(vector.span(), type, List.copyOf(elements));
  }

  Typed tuple(Expr.Tuple tuple, @Nullable Type expected, Environment env) {
    boolean guided =
        expected != null
            && expected.head() instanceof Type.Tuple wanted
            && wanted.elements().size() == tuple.elements().size();
    List<Typed> elements = new ArrayList<>();
    for (Expr expr : tuple.elements()) {
      elements.add(
          guided
              ? typer.check(expr, requireNonNull(expected).flatten().get(elements.size()), env)
              : typer.infer(expr, env));
    }
    Type type = new Type.Tuple(elements.stream().map(Typed::type).toList());
    inference.atEnd(() -> TypeRules.check(type, tuple.span()));
    return new Typed.Tuple(tuple.span(), type, List.copyOf(elements));
  }

  static Typed transfer(Expr.Transfer transfer, Environment env) {
    Variable variable = env.use(transfer.variable().text());
    if (variable == null) {
      throw env.unknown(transfer.variable(), "variable");
    }
    return new Typed.Local(
        transfer.span(),
        variable.type(),
        variable,
        transfer.move() ? Typed.Transfer.MOVE : Typed.Transfer.COPY);
  }

  Typed named(NamePath path, Environment env) {
    if (path.isSimple()) {
      Variable variable = path.typeArguments() == null ? env.use(path.first().text()) : null;
      if (variable != null) {
        return new Typed.Local(path.span(), variable.type(), variable, Typed.Transfer.INFERRED);
      }
      if (env.scope().find(path.first()) == null) {
        Typed constant = builtinConstant(path.first(), env);
        env.require(LanguageVersion.V2_3, "a built-in constant", path.span());
        return constant;
      }
    }
    Scope.Target target = env.scope().resolve(path, "value");
    if (target.member() instanceof ConstantSymbol constant) {
      if (!constant.module().equals(env.scope().module())) {
        throw new Rejection(
            Diagnostic.error(
                    path.span(),
                    "the constant `" + constant + "` is private to `" + constant.module() + "`")
                .hint("share it through a public function"));
      }
      inference.typeArguments(path, 0, env.scope());
      return new Typed.Constant(path.span(), constant.type(), constant);
    }
    if (target.member() instanceof FunctionSymbol function) {
      return calls.functionValue(function, path, env);
    }
    return data.packPositional(path.span(), path, target, List.of(), null, env);
  }

  /** {@code MAX_U64} and its kin, and the flag that tells a test build. */
  private static Typed builtinConstant(Name name, Environment env) {
    String text = name.text();
    if (text.equals("__COMPILE_FOR_TESTING__")) {
      return bool(name.span(), env.scope().program().isTesting());
    }
    for (Type.Primitive type : Type.Primitive.values()) {
      if (type.isInteger() && text.equals("MAX_" + type.name())) {
        return new Typed.Literal(name.span(), type, new Value.Int(type.max()));
      }
      if (type.isSigned() && text.equals("MIN_" + type.name())) {
        return new Typed.Literal(name.span(), type, new Value.Int(type.min()));
      }
    }
    throw env.unknown(name, name.isCapitalized() ? "constant" : "variable");
  }
}
