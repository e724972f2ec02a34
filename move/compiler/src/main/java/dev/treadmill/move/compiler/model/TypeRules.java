package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.List;

/** The rules by which a type is well formed. Each check throws a {@link Rejection}. */
public final class TypeRules {
  private TypeRules() {}

  /** Checks a type and all the types inside it. */
  public static void check(Type type, Span span) {
    Type head = type.head();
    if (head instanceof Type.Struct struct) {
      checkArguments(struct.symbol(), struct.symbol().typeParameters(), struct.arguments(), span);
    } else if (head instanceof Type.Vector vector) {
      checkPlain(vector.element(), span, "the element of a vector");
    } else if (head instanceof Type.Reference reference) {
      checkPlain(reference.target(), span, "the target of a reference");
    } else if (head instanceof Type.Tuple tuple) {
      tuple.elements().forEach(element -> checkSingle(element, span, "an element of a tuple"));
    } else if (head instanceof Type.Function function) {
      function.parameters().forEach(parameter -> checkSingle(parameter, span, "a parameter"));
      check(function.result(), span);
      if (function.has(Ability.KEY)) {
        throw new Rejection(span, "a function type cannot have the `key` ability");
      }
    }
  }

  /** Checks a type that must be one value, where a message would call its place {@code role}. */
  public static void checkSingle(Type type, Span span, String role) {
    if (type.head() instanceof Type.Tuple) {
      throw new Rejection(span, role + " cannot be of the tuple type `" + type + "`");
    }
    check(type, span);
  }

  /** Checks a type that must be one value and not a reference. */
  public static void checkPlain(Type type, Span span, String role) {
    if (type.head() instanceof Type.Reference) {
      throw new Rejection(span, role + " cannot be of the reference type `" + type + "`");
    }
    checkSingle(type, span, role);
  }

  /** Checks the type arguments of {@code generic} against its parameters' constraints. */
  public static void checkArguments(
      Member generic, List<Decl.TypeParameter> parameters, List<Type> arguments, Span span) {
    for (int i = 0; i < arguments.size(); i++) {
      Decl.TypeParameter parameter = parameters.get(i);
      Type argument = arguments.get(i);
      checkPlain(argument, span, "a type argument");
      if (!argument.abilities().containsAll(parameter.constraints())) {
        throw new Rejection(
            lacking(
                    span,
                    argument,
                    parameter.constraints(),
                    "cannot be `" + parameter.name() + "` of `" + generic + "`")
                .see(parameter.name().span(), "required here"));
      }
    }
  }

  /** An error that {@code type} lacks some of {@code needed}, so it suffers {@code consequence}. */
  public static Diagnostic lacking(Span span, Type type, AbilitySet needed, String consequence) {
    AbilitySet missing = needed.minus(type.abilities());
    return explain(
        Diagnostic.error(span, "`" + type + "` lacks `" + missing + "`, so it " + consequence),
        type,
        missing.toList().get(0));
  }

  /** Adds to an error the declaration that keeps {@code type} from having {@code ability}. */
  public static Diagnostic explain(Diagnostic error, Type type, Ability ability) {
    Type head = type.head();
    if (head instanceof Type.Parameter parameter) {
      return error.hint(
          "to allow it, declare the type parameter as `"
              + parameter
              + ": "
              + parameter.abilities().with(ability)
              + "`");
    }
    if (head instanceof Type.Function function && ability != Ability.KEY) {
      return error.hint(
          "to allow it, write the type as `"
              + function.withAbilities(function.abilities().with(ability))
              + "`");
    }
    if (head instanceof Type.Vector vector && ability != Ability.KEY) {
      return explain(error, vector.element(), ability);
    }
    if (head instanceof Type.Struct struct) {
      if (!struct.symbol().abilities().has(ability)) {
        return error.see(
            struct.symbol().name().span(), "declared without `" + ability.keyword() + "`");
      }
      for (int i = 0; i < struct.arguments().size(); i++) {
        if (!struct.symbol().isPhantom(i)
            && !struct.arguments().get(i).has(ability.requirement())) {
          return explain(error, struct.arguments().get(i), ability.requirement());
        }
      }
    }
    return error;
  }
}
