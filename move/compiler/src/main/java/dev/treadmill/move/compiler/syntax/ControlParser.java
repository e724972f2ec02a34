package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses blocks, conditionals, loops, matches and jumps. */
final class ControlParser {
  private final Tokens tokens;
  private final TypeParser types;
  private final PatternParser patterns;
  private final UseParser uses;
  private final ExpressionParser expressions;

  ControlParser(
      Tokens tokens,
      TypeParser types,
      PatternParser patterns,
      UseParser uses,
      ExpressionParser expressions) {
    this.tokens = tokens;
    this.types = types;
    this.patterns = patterns;
    this.uses = uses;
    this.expressions = expressions;
  }

  boolean atControl() {
    return switch (tokens.kind()) {
      case LBRACE, IF, WHILE, LOOP, LABEL, BREAK, CONTINUE, RETURN, ABORT, SPEC -> true;
      case IDENTIFIER -> atFor() || atMatch();
      default -> false;
    };
  }

  private boolean atFor() {
    return tokens.at("for")
        && tokens.peek(1).kind() == LPAREN
        && tokens.peek(3).text().equals("in");
  }

  /** Only the brace after the parentheses tells a match from a call of a function named so. */
  private boolean atMatch() {
    if (!tokens.at("match") || tokens.peek(1).kind() != LPAREN) {
      return false;
    }
    int ahead = 2;
    for (int depth = 1; depth > 0 && tokens.peek(ahead).kind() != END; ahead++) {
      TokenKind kind = tokens.peek(ahead).kind();
      depth += kind == LPAREN ? 1 : kind == RPAREN ? -1 : 0;
    }
    return tokens.peek(ahead).kind() == LBRACE;
  }

  Expr control() {
    Span start = tokens.here();
    return switch (tokens.kind()) {
      case LBRACE -> block();
      case IF -> conditional();
      case BREAK, CONTINUE, RETURN, ABORT -> jump();
      case SPEC -> {
        tokens.skipSpecification();
        yield new Expr.Tuple(tokens.since(start), List.of());
      }
      default -> tokens.at("match") ? match() : loop();
    };
  }

  Expr block() {
    Span start = tokens.here();
    tokens.expect(LBRACE);
    List<Decl.Use> imports = new ArrayList<>();
    while (tokens.at(USE)) {
      imports.addAll(uses.use(List.of(), false));
    }
    List<Expr> statements = new ArrayList<>();
    Expr result = null;
    while (!tokens.accept(RBRACE)) {
      if (tokens.at(END)) {
        throw new Rejection(start, "this `{` is never closed");
      }
      Tokens.Mark mark = tokens.mark();
      try {
        Expr statement = tokens.at(LET) ? let() : expressions.expression();
        if (tokens.at(RBRACE) && !(statement instanceof Expr.Let)) {
          result = statement;
        } else {
          tokens.expect(SEMICOLON);
          statements.add(statement);
        }
      } catch (Rejection e) {
        recover(e, mark);
      }
    }
    return new Expr.Block(
        tokens.since(start), List.copyOf(imports), List.copyOf(statements), result);
  }

  /** Reports a broken statement and skips it, unless it shows that the block was left open. */
  private void recover(Rejection failure, Tokens.Mark statement) {
    if (tokens.at(END)) {
      throw failure;
    }
    tokens.reset(statement);
    while (!tokens.accept(SEMICOLON) && !tokens.at(RBRACE)) {
      switch (tokens.kind()) {
        case END, FUN, STRUCT, PUBLIC, HASH -> throw failure;
        default -> tokens.skipGroup();
      }
    }
    tokens.report(failure.diagnostic());
  }

  private Expr let() {
    Span start = tokens.here();
    tokens.expect(LET);
    Pattern pattern = patterns.patterns();
    TypeExpr type = types.annotation();
    Expr value = tokens.accept(ASSIGN) ? expressions.expression() : null;
    return new Expr.Let(tokens.since(start), pattern, type, value);
  }

  private Expr conditional() {
    Span start = tokens.here();
    tokens.expect(IF);
    Expr condition = condition();
    Expr then = body();
    Expr otherwise = tokens.accept(ELSE) ? body() : null;
    return new Expr.If(tokens.since(start), condition, then, otherwise);
  }

  private Expr condition() {
    tokens.expect(LPAREN);
    Expr condition = expressions.expression();
    tokens.expect(RPAREN);
    return condition;
  }

  /** A block ends the construct, so {@code if (c) a else { b } + 1} adds to the whole of it. */
  private Expr body() {
    return tokens.at(LBRACE) ? block() : expressions.expression();
  }

  private Expr loop() {
    Span start = tokens.here();
    Name label = label();
    if (label != null) {
      tokens.expect(COLON);
    }
    if (atFor()) {
      return forLoop(start, label);
    }
    Expr condition = null;
    if (tokens.accept(WHILE)) {
      condition = condition();
    } else if (!tokens.accept(LOOP)) {
      throw tokens.expected("a loop after the label");
    }
    Expr body = body();
    skipAttachedSpecification();
    return new Expr.Loop(tokens.since(start), label, condition, body);
  }

  private Expr forLoop(Span start, @Nullable Name label) {
    tokens.next();
    tokens.expect(LPAREN);
    Name variable = tokens.name("a variable");
    if (variable.text().equals("_")) {
      tokens.tolerate(
          variable.span(), "`_` as the counter of a `for` loop", "give it a name, such as `_i`");
    }
    if (label != null) {
      tokens.tolerate(label.span(), "a label on a `for` loop", "use `while`");
    }
    tokens.next();
    Expr from = expressions.bound();
    tokens.expect(DOT_DOT);
    Expr to = expressions.bound();
    skipAttachedSpecification();
    tokens.expect(RPAREN);
    Expr body = body();
    skipAttachedSpecification();
    return new Expr.For(tokens.since(start), label, variable, from, to, body);
  }

  /** Skips the invariants that may follow a loop, or the conditions that may follow a lambda. */
  void skipAttachedSpecification() {
    if (tokens.at(SPEC)) {
      tokens.skipSpecification();
    }
  }

  private Expr match() {
    tokens.require(LanguageVersion.V2_0, "`match`");
    Span start = tokens.here();
    tokens.next();
    Span open = tokens.here();
    List<Expr> subjects = expressions.arguments();
    if (subjects.size() > 1) {
      tokens.tolerate(
          tokens.since(open),
          "several subjects of a `match`",
          "make them one tuple, in parentheses of its own");
    }
    Expr subject =
        subjects.size() == 1 ? subjects.get(0) : new Expr.Tuple(tokens.since(open), subjects);
    tokens.expect(LBRACE);
    List<Expr.Arm> arms = new ArrayList<>();
    while (!tokens.accept(RBRACE)) {
      Pattern pattern = patterns.patterns();
      Expr guard = tokens.accept(IF) ? expressions.expression() : null;
      tokens.expect(ARROW);
      boolean braced = tokens.at(LBRACE);
      arms.add(new Expr.Arm(pattern, guard, body()));
      if (!tokens.accept(COMMA) && !braced && !tokens.at(RBRACE)) {
        throw tokens.expected("`,` or `}`");
      }
    }
    return new Expr.Match(tokens.since(start), subject, List.copyOf(arms));
  }

  private Expr jump() {
    Span start = tokens.here();
    TokenKind keyword = tokens.next().kind();
    if (keyword == ABORT) {
      Expr code = body();
      return new Expr.Abort(tokens.since(start), code);
    }
    Name label = keyword == RETURN ? null : label();
    if (keyword == CONTINUE) {
      return new Expr.Continue(tokens.since(start), label);
    }
    Expr value = atEndOfExpression() ? null : body();
    if (keyword == RETURN) {
      return new Expr.Return(tokens.since(start), value);
    }
    if (value != null && !tokens.is2024()) {
      tokens.report(Tokens.needs2024(tokens.since(start), "`break` with a value"));
    }
    return new Expr.Break(tokens.since(start), label, value);
  }

  private boolean atEndOfExpression() {
    return switch (tokens.kind()) {
      case ELSE, RBRACE, RPAREN, RBRACKET, COMMA, COLON, SEMICOLON, END -> true;
      case AND, STAR, MINUS, OR, OR_OR -> false; // These also start an expression.
      default -> Operator.of(tokens.kind()) != null;
    };
  }

  private @Nullable Name label() {
    if (!tokens.at(LABEL)) {
      return null;
    }
    tokens.require(LanguageVersion.V2_1, "a loop label");
    return new Name(tokens.here(), tokens.next().text());
  }
}
