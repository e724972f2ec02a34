package dev.treadmill.move.compiler.typing;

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
import dev.treadmill.move.compiler.syntax.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Types patterns, which either declare variables or assign to those that exist. */
record PatternTyper(Inference inference) {
  /** What a name in a pattern does with the value that it is matched against. */
  private interface Binder {
    Variable bind(Pattern.Bind name, Type type);
  }

  TypedPattern declare(Pattern pattern, Type type, Environment env) {
    return checkDistinct(
        match(
            pattern, type, env, (bind, found) -> newVariable(bind.name(), found, bind.mutable())));
  }

  TypedPattern assign(Pattern pattern, Type type, Environment env) {
    return checkDistinct(
        match(pattern, type, env, (bind, found) -> existingVariable(bind.name(), found, env)));
  }

  Variable newVariable(Name name, Type type, boolean mutable) {
    if (name.isCapitalized()) {
      inference.report(
          Diagnostic.error(
              name.span(), "the name of a variable must start with a small letter or `_`"));
    }
    if (!(type.head() instanceof Unknown unknown && unknown.diverges)) {
      inference.atEnd(() -> TypeRules.checkSingle(type, name.span(), "a variable"));
    }
    return new Variable(name, type, mutable);
  }

  private Variable existingVariable(Name name, Type type, Environment env) {
    Variable variable = env.use(name.text());
    if (variable == null) {
      inference.report(env.unknown(name, "variable").diagnostic());
      return new Variable(name, type, true);
    }
    if (!Unifier.fits(type, variable.type())) {
      inference.report(Inference.mismatch(name.span(), variable.type(), type));
    }
    return variable;
  }

  TypedPattern checkDistinct(TypedPattern pattern) {
    Set<String> names = new HashSet<>();
    for (TypedPattern.Bind bind : pattern.bindings()) {
      if (!names.add(bind.variable().name().text())) {
        inference.report(
            Diagnostic.error(
                bind.span(), "`" + bind.variable().name() + "` appears twice in this pattern"));
      }
    }
    return pattern;
  }

  private TypedPattern match(Pattern pattern, Type type, Environment env, Binder binder) {
    if (pattern instanceof Pattern.Bind bind) {
      if (bind.name().text().equals("_") && type.flatten().size() > 1 && !env.is2024()) {
        env.scope()
            .module()
            .warn(
                Diagnostic.refusedByAptos(bind.span(), "one `_` for a whole tuple")
                    .hint("write one for each value, as in `(_, _)`"));
      }
      return bind.name().text().equals("_")
          ? new TypedPattern.Wildcard(bind.span())
          : new TypedPattern.Bind(bind.span(), binder.bind(bind, type));
    }
    if (pattern instanceof Pattern.Rest) {
      return new TypedPattern.Wildcard(pattern.span());
    }
    try {
      return pattern instanceof Pattern.Tuple tuple
          ? tuple(tuple, type, env, binder)
          : unpack(pattern, type, env, binder);
    } catch (Rejection e) {
      inference.report(e.diagnostic());
      // The variables are declared all the same, so that their uses are not errors too.
      return new TypedPattern.Tuple(
          pattern.span(),
          parts(pattern).stream()
              .map(part -> match(part, Type.Invalid.TYPE, env, binder))
              .toList());
    }
  }

  private static List<Pattern> parts(Pattern pattern) {
    if (pattern instanceof Pattern.Named named) {
      return named.fields().stream().map(Pattern.Field::pattern).toList();
    }
    if (pattern instanceof Pattern.Positional positional) {
      return positional.elements();
    }
    return pattern instanceof Pattern.Tuple tuple ? tuple.elements() : List.of();
  }

  private TypedPattern tuple(Pattern.Tuple tuple, Type type, Environment env, Binder binder) {
    List<Type> types = type.flatten();
    if (type.head() instanceof Unknown || type.head() instanceof Type.Invalid) {
      types =
          tuple.elements().stream()
              .map(
                  element ->
                      type.head() instanceof Unknown unknown
                          ? (unknown.diverges
                              ? inference.never(element.span())
                              : inference.fresh(element.span()))
                          : type)
              .toList();
      if (!Unifier.unify(type, new Type.Tuple(types))) {
        throw new Rejection(
            tuple.span(), "this pattern is a tuple, but the value is of type `" + type + "`");
      }
    }
    List<Pattern> elements =
        spread(tuple.elements(), types.size(), tuple.span(), "the value `" + type + "`");
    List<TypedPattern> typed = new ArrayList<>();
    for (int i = 0; i < elements.size(); i++) {
      typed.add(match(elements.get(i), types.get(i), env, binder));
    }
    return typed.size() == 1
        ? typed.get(0)
        : new TypedPattern.Tuple(tuple.span(), List.copyOf(typed));
  }

  /** Exactly {@code count} patterns, with a {@code ..} repeated as often as that takes. */
  private static List<Pattern> spread(List<Pattern> written, int count, Span span, String subject) {
    List<Pattern> patterns = new ArrayList<>();
    boolean spread = false;
    for (Pattern pattern : written) {
      if (!(pattern instanceof Pattern.Rest)) {
        patterns.add(pattern);
      } else if (spread) {
        throw new Rejection(pattern.span(), "a pattern can have only one `..`");
      } else {
        spread = true;
        patterns.addAll(Collections.nCopies(Math.max(0, count - written.size() + 1), pattern));
      }
    }
    if (patterns.size() != count) {
      throw new Rejection(
          span,
          "this pattern has "
              + Wording.count(patterns.size(), "element")
              + ", but "
              + subject
              + " has "
              + count);
    }
    return patterns;
  }

  private TypedPattern unpack(Pattern pattern, Type type, Environment env, Binder binder) {
    NamePath path =
        pattern instanceof Pattern.Named named
            ? named.path()
            : pattern instanceof Pattern.Positional positional
                ? positional.path()
                : ((Pattern.Bare) pattern).path();
    Scope.Target target = constructor(path, type, env);
    StructSymbol.Variant variant = DataTyper.variantOf(target, path);
    Type.Struct struct = inference.instantiate((StructSymbol) target.member(), path, env.scope());
    if (!Unifier.unify(type.referent(), struct)) {
      throw new Rejection(
          path.span(),
          "this pattern is for `" + struct + "`, but the value is of type `" + type + "`");
    }
    List<Pattern> written = fieldPatterns(pattern, path, variant);
    List<TypedPattern> fields = new ArrayList<>();
    for (StructSymbol.Field field : variant.fields()) {
      Type fieldType = struct.typeOf(field);
      if (type.head() instanceof Type.Reference reference) {
        fieldType = new Type.Reference(reference.mutable(), fieldType);
      }
      fields.add(
          match(
              written.get(field.index()),
              type.head() instanceof Type.Invalid ? type : fieldType,
              env,
              binder));
    }
    return new TypedPattern.Unpack(pattern.span(), struct, variant, List.copyOf(fields));
  }

  /** A pattern for each field, in the order of their declaration. */
  private static List<Pattern> fieldPatterns(
      Pattern pattern, NamePath path, StructSymbol.Variant variant) {
    int count = variant.fields().size();
    if (!(pattern instanceof Pattern.Named named)) {
      DataTyper.checkStyle(variant, true, path);
      return spread(parts(pattern), count, pattern.span(), "`" + path + "`");
    }
    if (!named.hasRest() || !named.fields().isEmpty()) {
      DataTyper.checkStyle(variant, false, path);
    }
    List<Integer> positions =
        DataTyper.positions(
            variant,
            named.fields().stream().map(Pattern.Field::name).toList(),
            named.hasRest(),
            named.span());
    List<Pattern> patterns =
        new ArrayList<>(Collections.nCopies(count, new Pattern.Rest(named.span())));
    for (int i = 0; i < positions.size(); i++) {
      patterns.set(positions.get(i), named.fields().get(i).pattern());
    }
    return patterns;
  }

  /** Resolves a struct or variant. A variant of the subject's own enum needs no qualification. */
  static Scope.Target constructor(NamePath path, Type subject, Environment env) {
    if (path.isSimple()
        && subject.referent() instanceof Type.Struct struct
        && struct.symbol().isEnum()) {
      return new Scope.Target(struct.symbol(), Scope.variant(struct.symbol(), path.first()));
    }
    return env.scope().resolve(path, "struct");
  }

  /** Reads the left side of an assignment, which was parsed as an expression, as a pattern. */
  static Pattern fromExpression(Expr expr) {
    Span span = expr.span();
    if (expr instanceof Expr.Named named) {
      NamePath path = named.path();
      boolean variable =
          path.isSimple() && path.typeArguments() == null && !path.first().isCapitalized();
      return variable ? new Pattern.Bind(span, path.first(), false) : new Pattern.Bare(span, path);
    }
    if (expr instanceof Expr.Tuple tuple) {
      return new Pattern.Tuple(
          span, tuple.elements().stream().map(PatternTyper::fromExpression).toList());
    }
    if (expr instanceof Expr.Call call) {
      return new Pattern.Positional(
          span, call.path(), call.arguments().stream().map(PatternTyper::fromExpression).toList());
    }
    if (expr instanceof Expr.Pack pack) {
      return new Pattern.Named(
          span,
          pack.path(),
          pack.fields().stream()
              .map(field -> new Pattern.Field(field.name(), fromExpression(field.value())))
              .toList(),
          pack.hasRest());
    }
    if (expr instanceof Expr.Rest) {
      return new Pattern.Rest(span);
    }
    throw new Rejection(span, "this cannot be assigned to");
  }
}
