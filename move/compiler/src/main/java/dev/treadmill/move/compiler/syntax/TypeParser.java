package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.Ability;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses paths, types, abilities and type parameters. */
final class TypeParser {
  private final Tokens tokens;

  TypeParser(Tokens tokens) {
    this.tokens = tokens;
  }

  TypeExpr type() {
    tokens.descend();
    TypeExpr type =
        switch (tokens.kind()) {
          case AND, AND_AND -> reference();
          case OR, OR_OR -> function();
          case LPAREN -> tuple();
          default -> named();
        };
    tokens.ascend(1);
    return type;
  }

  /** The type after a colon, if there is one. */
  @Nullable TypeExpr annotation() {
    return tokens.accept(COLON) ? type() : null;
  }

  private TypeExpr named() {
    NamePath path = path("a type", /* spacedArguments= */ true);
    return new TypeExpr.Named(path.span(), path);
  }

  private TypeExpr reference() {
    Span start = tokens.here();
    tokens.acceptPart(AND);
    boolean mutable = tokens.accept("mut");
    TypeExpr target = type();
    return new TypeExpr.Reference(tokens.since(start), mutable, target);
  }

  private TypeExpr tuple() {
    Span start = tokens.here();
    List<TypeExpr> elements = tokens.list(LPAREN, RPAREN, this::type);
    return elements.size() == 1
        ? elements.get(0)
        : new TypeExpr.Tuple(tokens.since(start), elements);
  }

  private TypeExpr function() {
    Span start = tokens.here();
    tokens.acceptPart(OR);
    List<TypeExpr> parameters = tokens.listUntil(OR, this::type);
    TypeExpr result = atResultType() ? type() : null;
    AbilitySet abilities = tokens.accept("has") ? abilities(PLUS) : AbilitySet.NONE;
    return new TypeExpr.Function(tokens.since(start), parameters, result, abilities);
  }

  private boolean atResultType() {
    return switch (tokens.kind()) {
      case LPAREN, AND, OR, OR_OR, NUMBER, COLON_COLON -> true;
      case IDENTIFIER -> !tokens.at("has");
      default -> false;
    };
  }

  /**
   * Parses a path and its type arguments.
   *
   * @param spacedArguments whether {@code <} opens them even after a space; in an expression it is
   *     then the operator
   */
  NamePath path(String what, boolean spacedArguments) {
    Span start = tokens.here();
    boolean global = tokens.accept(COLON_COLON);
    if (global && !tokens.is2024()) {
      tokens.report(Tokens.needs2024(start, "a path that starts with `::`"));
    }
    List<Name> names = new ArrayList<>();
    names.add(tokens.peek(1).kind() == COLON_COLON ? tokens.nameOrNumber(what) : tokens.name(what));
    List<TypeExpr> arguments = null;
    while (true) {
      if (arguments == null && tokens.at(LT) && (spacedArguments || tokens.isAdjacent())) {
        arguments = spacedArguments ? typeArguments() : typeArgumentsInExpression();
      } else if (tokens.accept(COLON_COLON)) {
        if (tokens.at(LT)) {
          arguments = typeArguments();
        } else {
          names.add(tokens.name("a name"));
        }
      } else if (global && names.size() == 1) {
        throw tokens.expected("`::` and a module after the address");
      } else {
        return new NamePath(tokens.since(start), global, List.copyOf(names), arguments);
      }
    }
  }

  List<TypeExpr> typeArguments() {
    return tokens.list(LT, GT, this::type);
  }

  private List<TypeExpr> typeArgumentsInExpression() {
    Span bracket = tokens.here();
    try {
      return typeArguments();
    } catch (Rejection e) {
      throw new Rejection(
          e.diagnostic()
              .see(bracket, "this opens type arguments; to compare, put a space before it"));
    }
  }

  List<Decl.TypeParameter> typeParameters() {
    return tokens.at(LT) ? tokens.list(LT, GT, this::typeParameter) : List.of();
  }

  private Decl.TypeParameter typeParameter() {
    boolean phantom = tokens.peek(1).kind() == IDENTIFIER && tokens.accept("phantom");
    Name name = tokens.name("a type parameter");
    return new Decl.TypeParameter(
        name, phantom, tokens.accept(COLON) ? abilities(PLUS) : AbilitySet.NONE);
  }

  AbilitySet abilities(TokenKind separator) {
    AbilitySet abilities = AbilitySet.NONE;
    do {
      Span span = tokens.here();
      Ability ability = ability();
      if (abilities.has(ability)) {
        tokens.report(Diagnostic.error(span, "`" + ability.keyword() + "` is listed twice"));
      }
      abilities = abilities.with(ability);
    } while (tokens.accept(separator));
    return abilities;
  }

  private Ability ability() {
    for (Ability ability : Ability.values()) {
      if (tokens.peek().text().equals(ability.keyword())) {
        tokens.next();
        return ability;
      }
    }
    throw tokens.expected("`copy`, `drop`, `store` or `key`");
  }
}
