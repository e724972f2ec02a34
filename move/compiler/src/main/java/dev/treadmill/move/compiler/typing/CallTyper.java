package dev.treadmill.move.compiler.typing;

import static java.util.Objects.requireNonNull;

import dev.treadmill.move.compiler.model.FunctionSymbol;
import dev.treadmill.move.compiler.model.Scope;
import dev.treadmill.move.compiler.model.StructSymbol;
import dev.treadmill.move.compiler.model.Type;
import dev.treadmill.move.compiler.model.TypeRules;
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
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Types calls of every kind, and the function values that can be called. */
record CallTyper(Typer typer, Inference inference, PatternTyper patterns, DataTyper data) {
  static final Set<String> BUILTINS =
      Set.of("move_to", "move_from", "borrow_global", "borrow_global_mut", "exists", "freeze");

  Typed call(Expr.Call call, @Nullable Type expected, Environment env) {
    NamePath path = call.path();
    if (path.isSimple()) {
      String name = path.first().text();
      Variable variable = env.find(name);
      boolean declared = env.scope().find(path.first()) != null;
      boolean callable = variable != null && Unifier.signatureOf(variable.type()) != null;
      if (callable && declared) {
        inference.report(
            Diagnostic.warning(
                    path.span(),
                    "this calls the function `" + name + "`, not the variable of that name")
                .hint("to call the variable, write `(" + name + ")(...)` or rename it"));
      } else if (callable || (variable != null && !declared && !BUILTINS.contains(name))) {
        return invoke(
            call.span(),
            typer.infer(new Expr.Named(path.span(), path), env),
            call.arguments(),
            env);
      }
      if (!declared) {
        return builtin(call, env);
      }
    }
    Scope.Target target = env.scope().resolve(path, "function");
    if (target.member() instanceof StructSymbol) {
      return data.packPositional(call.span(), path, target, call.arguments(), expected, env);
    }
    FunctionSymbol function = env.scope().function(path);
    List<Type> typeArguments = instantiate(function, path, env);
    Type.Function signature = function.signature().substitute(typeArguments);
    checkCount(call.span(), function, signature.parameters().size(), call.arguments().size());
    List<Typed> arguments =
        arguments(
            call.arguments(),
            signature.parameters(),
            () -> anticipate(signature.result(), expected),
            env);
    return new Typed.Call(call.span(), signature.result(), function, typeArguments, arguments);
  }

  private List<Type> instantiate(FunctionSymbol function, NamePath path, Environment env) {
    Diagnostic refusal = function.refusal(env.scope().module(), path.span());
    if (refusal != null) {
      inference.report(refusal);
    }
    return inference.instantiate(function, function.typeParameters(), path, env.scope());
  }

  private static void checkCount(Span call, FunctionSymbol function, int wanted, int given) {
    if (wanted != given) {
      throw new Rejection(
          Diagnostic.error(
                  call,
                  "`"
                      + function
                      + "` takes "
                      + Wording.count(wanted, "argument")
                      + ", not "
                      + given)
              .see(function.name().span(), "declared here"));
    }
  }

  /** Learns what it can from the type that a result must fit. A mismatch is reported later. */
  static void anticipate(Type result, @Nullable Type expected) {
    if (expected != null && expected.head() instanceof Type.Struct) {
      Unifier.fits(result, expected);
    }
  }

  /** Checks lambdas last, so that the other arguments have told the types of their parameters. */
  private List<Typed> arguments(
      List<Expr> arguments, List<Type> parameters, Runnable beforeLambdas, Environment env) {
    Typed[] typed = new Typed[arguments.size()];
    for (int i = 0; i < typed.length; i++) {
      if (!(arguments.get(i) instanceof Expr.Lambda)) {
        typed[i] = typer.check(arguments.get(i), parameters.get(i), env);
      }
    }
    for (int i = 0; i < typed.length; i++) {
      if (arguments.get(i) instanceof Expr.Lambda) {
        beforeLambdas.run();
        typed[i] = typer.check(arguments.get(i), parameters.get(i), env);
      }
    }
    return List.of(typed);
  }

  private List<Typed> arguments(
      Span call, String callee, List<Expr> arguments, List<Type> parameters, Environment env) {
    if (arguments.size() != parameters.size()) {
      throw new Rejection(
          call,
          callee
              + " takes "
              + Wording.count(parameters.size(), "argument")
              + ", not "
              + arguments.size());
    }
    return arguments(arguments, parameters, () -> {}, env);
  }

  Typed method(Expr.MethodCall call, @Nullable Type expected, Environment env) {
    Typed receiver = typer.infer(call.receiver(), env);
    return inference.whenKnown(
        receiver.type(),
        call.span(),
        () -> {
          FunctionSymbol function =
              Methods.find(receiver.type().referent(), call.method().first(), env.scope());
          List<Type> typeArguments = instantiate(function, call.method(), env);
          Type.Function signature = function.signature().substitute(typeArguments);
          List<Type> parameters = signature.parameters();
          checkCount(call.span(), function, parameters.size() - 1, call.arguments().size());
          List<Typed> arguments = new ArrayList<>();
          arguments.add(
              inference.coerce(adapt(receiver, parameters.get(0), env), parameters.get(0)));
          arguments.addAll(
              arguments(
                  call.arguments(),
                  parameters.subList(1, parameters.size()),
                  () -> anticipate(signature.result(), expected),
                  env));
          return new Typed.Call(
              call.span(), signature.result(), function, typeArguments, List.copyOf(arguments));
        });
  }

  /** Borrows or reads a receiver, as its method wants it. */
  private static Typed adapt(Typed receiver, Type wanted, Environment env) {
    boolean isReference = receiver.type().head() instanceof Type.Reference;
    if (wanted instanceof Type.Reference reference) {
      return isReference
          ? receiver
          : new Typed.Borrow(
              receiver.span(), new Type.Reference(reference.mutable(), receiver.type()), receiver);
    }
    return isReference && env.is2024()
        ? new Typed.Deref(receiver.span(), receiver.type().referent(), receiver)
        : receiver;
  }

  Typed invoke(Span span, Typed function, List<Expr> arguments, Environment env) {
    if (function.type().head() instanceof Type.Invalid) {
      return function;
    }
    if (function.type().head() instanceof Unknown unknown
        && unknown.signature == null
        && !unknown.integer) {
      unknown.signature = openSignature(span, arguments.size());
    }
    Type.Function signature = Unifier.signatureOf(function.type());
    if (signature == null) {
      throw new Rejection(
          function.span(), "this is of type `" + function.type() + "`, which cannot be called");
    }
    return new Typed.Invoke(
        span,
        signature.result(),
        function,
        arguments(span, "this function", arguments, signature.parameters(), env));
  }

  private Type.Function openSignature(Span span, int parameterCount) {
    List<Type> parameters =
        Stream.<Type>generate(() -> inference.fresh(span)).limit(parameterCount).toList();
    return new Type.Function(parameters, inference.never(span), AbilitySet.NONE);
  }

  private Typed builtin(Expr.Call call, Environment env) {
    Name name = call.path().first();
    if (!BUILTINS.contains(name.text())) {
      throw name.text().equals("assert")
          ? new Rejection(name.span(), "`assert` is a macro: write `assert!`")
          : env.unknown(name, "function");
    }
    String callee = "`" + name + "`";
    Type subject = inference.typeArguments(call.path(), 1, env.scope()).get(0);
    inference.atEnd(() -> TypeRules.checkPlain(subject, call.path().span(), "a type argument"));
    if (name.text().equals("freeze")) {
      Typed operand =
          arguments(
                  call.span(),
                  callee,
                  call.arguments(),
                  List.of(new Type.Reference(true, subject)),
                  env)
              .get(0);
      return new Typed.Freeze(call.span(), new Type.Reference(false, subject), operand);
    }
    Typed.Storage operation = Typed.Storage.valueOf(name.text().toUpperCase(Locale.ROOT));
    inference.require(
        subject, AbilitySet.of(Ability.KEY), call.path().span(), "cannot be in global storage");
    List<Type> parameters =
        operation == Typed.Storage.MOVE_TO
            ? List.of(new Type.Reference(false, Type.Primitive.SIGNER), subject)
            : List.of(Type.Primitive.ADDRESS);
    Type result =
        switch (operation) {
          case MOVE_TO -> Type.Tuple.UNIT;
          case MOVE_FROM -> subject;
          case BORROW_GLOBAL -> new Type.Reference(false, subject);
          case BORROW_GLOBAL_MUT -> new Type.Reference(true, subject);
          case EXISTS -> Type.Primitive.BOOL;
        };
    return new Typed.StorageCall(
        call.span(),
        result,
        operation,
        subject,
        arguments(call.span(), callee, call.arguments(), parameters, env));
  }

  Typed lambda(Expr.Lambda lambda, @Nullable Type expected, Environment env) {
    int count = lambda.parameters().size();
    Type.Function wanted = expected == null ? null : Unifier.signatureOf(expected);
    if (wanted != null && wanted.parameters().size() != count) {
      throw new Rejection(
          lambda.span(),
          "expected `" + wanted + "`, but this lambda has " + Wording.count(count, "parameter"));
    }
    Type.Function signature = wanted != null ? wanted : openSignature(lambda.span(), count);
    List<Type> captured = new ArrayList<>();
    Environment inner = env.inLambda(signature.result(), captured);
    List<TypedPattern> parameters = new ArrayList<>();
    for (Expr.LambdaParameter parameter : lambda.parameters()) {
      Type given = signature.parameters().get(parameters.size());
      Type type =
          parameter.type() == null ? given : inference.resolve(parameter.type(), env.scope());
      if (!Unifier.fits(given, type)) {
        inference.report(Inference.mismatch(parameter.pattern().span(), given, type));
      }
      parameters.add(patterns.declare(parameter.pattern(), type, env));
    }
    TypedPattern all = new TypedPattern.Tuple(lambda.span(), List.copyOf(parameters));
    patterns.checkDistinct(all);
    Typed body = typer.check(lambda.body(), signature.result(), inner.with(all));
    inference.atEnd(() -> TypeRules.check(signature, lambda.span()));
    Type type =
        wanted != null && requireNonNull(expected).head() instanceof Type.Function
            ? wanted
            : functionType(lambda.span(), signature, captured);
    return new Typed.Lambda(lambda.span(), type, signature, List.copyOf(parameters), body);
  }

  /** The type of a function value whose abilities its uses will decide. */
  private Type functionType(Span span, Type.Function signature, List<Type> captured) {
    Unknown type = inference.fresh(span);
    type.signature = signature.withAbilities(AbilitySet.NONE);
    type.captured.addAll(captured);
    return type;
  }

  /** A function's name as a value: the lambda that passes its parameters on to that function. */
  Typed functionValue(FunctionSymbol function, NamePath path, Environment env) {
    Span span = path.span();
    if (function.isInline() && !env.is2024()) {
      env.scope()
          .module()
          .warn(
              Diagnostic.refusedByAptos(span, "an inline function as a value")
                  .hint("wrap the call in a lambda"));
    }
    List<Type> typeArguments = instantiate(function, path, env);
    Type.Function signature = function.signature().substitute(typeArguments);
    List<TypedPattern> parameters = new ArrayList<>();
    List<Typed> arguments = new ArrayList<>();
    for (Type type : signature.parameters()) {
      Variable variable = new Variable(new Name(span, "_" + parameters.size()), type, false);
      parameters.add(new TypedPattern.Bind(span, variable));
      arguments.add(new Typed.Local(span, type, variable, Typed.Transfer.INFERRED));
    }
    Typed body =
        new Typed.Call(span, signature.result(), function, typeArguments, List.copyOf(arguments));
    return new Typed.Lambda(
        span, functionType(span, signature, List.of()), signature, List.copyOf(parameters), body);
  }
}
