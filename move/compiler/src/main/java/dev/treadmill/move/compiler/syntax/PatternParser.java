package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses the patterns of {@code let}, lambdas and match arms. */
final class PatternParser {
  private final Tokens tokens;
  private final TypeParser types;

  PatternParser(Tokens tokens, TypeParser types) {
    this.tokens = tokens;
    this.types = types;
  }

  /** A pattern, or a tuple of them. */
  Pattern patterns() {
    if (!tokens.at(LPAREN)) {
      return pattern();
    }
    Span start = tokens.here();
    List<Pattern> elements = tokens.list(LPAREN, RPAREN, this::element);
    boolean grouping = elements.size() == 1 && !(elements.get(0) instanceof Pattern.Rest);
    return grouping ? elements.get(0) : new Pattern.Tuple(tokens.since(start), elements);
  }

  Pattern pattern() {
    tokens.descend();
    Span start = tokens.here();
    Pattern pattern =
        acceptMut() ? mutableVariable(start) : afterPath(types.path("a pattern", true));
    tokens.ascend(1);
    return pattern;
  }

  /** Takes the {@code mut} before a variable's name, if there is one. */
  boolean acceptMut() {
    if (!tokens.at("mut") || tokens.peek(1).kind() != IDENTIFIER) {
      return false;
    }
    if (!tokens.is2024()) {
      tokens.report(Tokens.needs2024(tokens.here(), "`mut` on a variable"));
    }
    tokens.next();
    return true;
  }

  private Pattern.Bind mutableVariable(Span start) {
    Name name = tokens.name("a variable");
    return new Pattern.Bind(tokens.since(start), name, true);
  }

  private Pattern afterPath(NamePath path) {
    if (tokens.at(LBRACE)) {
      List<Pattern.Field> fields = new ArrayList<>(tokens.list(LBRACE, RBRACE, this::field));
      boolean hasRest =
          !fields.isEmpty() && fields.get(fields.size() - 1).pattern() instanceof Pattern.Rest;
      if (hasRest) {
        fields.remove(fields.size() - 1);
      }
      return new Pattern.Named(tokens.since(path.span()), path, List.copyOf(fields), hasRest);
    }
    if (tokens.at(LPAREN)) {
      List<Pattern> elements = tokens.list(LPAREN, RPAREN, this::element);
      return new Pattern.Positional(tokens.since(path.span()), path, elements);
    }
    if (path.isSimple() && path.typeArguments() == null && !path.first().isCapitalized()) {
      return new Pattern.Bind(path.span(), path.first(), false);
    }
    return new Pattern.Bare(path.span(), path);
  }

  private Pattern element() {
    Span start = tokens.here();
    return tokens.accept(DOT_DOT) ? new Pattern.Rest(start) : pattern();
  }

  private Pattern.Field field() {
    Span start = tokens.here();
    if (tokens.accept(DOT_DOT)) {
      if (!tokens.at(RBRACE) && tokens.peek(1).kind() != RBRACE) {
        throw new Rejection(start, "`..` must come after all the named fields");
      }
      return new Pattern.Field(new Name(start, ".."), new Pattern.Rest(start));
    }
    if (acceptMut()) {
      Pattern.Bind variable = mutableVariable(start);
      return new Pattern.Field(variable.name(), variable);
    }
    Name name = tokens.name("a field");
    return new Pattern.Field(
        name, tokens.accept(COLON) ? pattern() : new Pattern.Bind(start, name, false));
  }
}
