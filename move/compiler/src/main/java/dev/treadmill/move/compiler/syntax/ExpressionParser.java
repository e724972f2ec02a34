package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses operators, calls and literals. Blocks and control flow are {@link ControlParser}'s. */
final class ExpressionParser {
  private final Tokens tokens;
  private final TypeParser types;
  private final PatternParser patterns;
  private final ControlParser control;

  ExpressionParser(Tokens tokens, TypeParser types, PatternParser patterns, UseParser uses) {
    this.tokens = tokens;
    this.types = types;
    this.patterns = patterns;
    this.control = new ControlParser(tokens, types, patterns, uses, this);
  }

  Expr block() {
    return control.block();
  }

  /** A bound of a {@code for} loop's range. */
  Expr bound() {
    Span start = tokens.here();
    tokens.descend();
    Expr first = unary();
    Expr bound = castOrTest(start, binary(start, first, 0));
    tokens.ascend(1);
    if (!bound.span().equals(first.span())) {
      tokens.tolerate(
          bound.span(), "an operator in the bound of a `for` loop", "put the bound in parentheses");
    }
    return bound;
  }

  Expr expression() {
    tokens.descend();
    Expr expr = tokens.at(OR) || tokens.at(OR_OR) ? lambda() : assignment();
    tokens.ascend(1);
    return expr;
  }

  private Expr lambda() {
    Span start = tokens.here();
    tokens.acceptPart(OR);
    List<Expr.LambdaParameter> parameters =
        tokens.listUntil(
            OR, () -> new Expr.LambdaParameter(patterns.pattern(), types.annotation()));
    Expr body = expression();
    Span span = tokens.since(start);
    control.skipAttachedSpecification();
    return new Expr.Lambda(span, parameters, body);
  }

  private Expr assignment() {
    Span start = tokens.here();
    Expr left = unary();
    Operator compound = Operator.ofAssignment(tokens.kind());
    if (compound != null) {
      tokens.require(LanguageVersion.V2_1, "compound assignment");
    }
    if (compound != null || tokens.at(ASSIGN)) {
      tokens.next();
      Expr value = expression();
      return new Expr.Assign(tokens.since(start), left, compound, value);
    }
    return castOrTest(start, binary(start, left, 0));
  }

  private Expr castOrTest(Span start, Expr operand) {
    if (tokens.accept(AS)) {
      TypeExpr type = types.type();
      return new Expr.Cast(tokens.since(start), operand, type);
    }
    if (tokens.accept("is")) {
      tokens.require(LanguageVersion.V2_0, "`is`");
      List<NamePath> variants = new ArrayList<>();
      do {
        variants.add(types.path("a variant", false));
      } while (tokens.accept(OR));
      return new Expr.Is(tokens.since(start), operand, List.copyOf(variants));
    }
    return operand;
  }

  /** Extends {@code first} with the operators that bind more tightly than {@code floor}. */
  private Expr binary(Span start, Expr first, int floor) {
    Expr left = first;
    int levels = 0;
    for (Operator operator = Operator.of(tokens.kind());
        operator != null && operator.precedence() > floor;
        operator = Operator.of(tokens.kind())) {
      tokens.descend();
      levels++;
      tokens.next();
      Expr right = binary(tokens.here(), unary(), operator.precedence());
      left = new Expr.Binary(tokens.since(start), operator, left, right);
    }
    tokens.ascend(levels);
    return left;
  }

  private Expr unary() {
    Span start = tokens.here();
    switch (tokens.kind()) {
      case BANG, MINUS, STAR -> {
        TokenKind kind = tokens.next().kind();
        Expr operand = operand();
        Span span = tokens.since(start);
        if (kind == MINUS) {
          return operand instanceof Expr.Numeral number && number.value().signum() > 0
              ? new Expr.Numeral(span, number.value().negate(), number.suffix())
              : new Expr.Negate(span, operand);
        }
        return kind == BANG ? new Expr.Not(span, operand) : new Expr.Deref(span, operand);
      }
      case AND -> {
        tokens.next();
        boolean mutable = tokens.accept("mut");
        Expr operand = operand();
        return new Expr.Borrow(tokens.since(start), mutable, operand);
      }
      case MOVE, COPY -> {
        boolean move = tokens.next().kind() == MOVE;
        Name variable = tokens.name("a variable");
        return new Expr.Transfer(tokens.since(start), move, variable);
      }
      default -> {
        return postfix(start, term());
      }
    }
  }

  private Expr operand() {
    tokens.descend();
    Expr operand = unary();
    tokens.ascend(1);
    return operand;
  }

  private Expr postfix(Span start, Expr term) {
    Expr expr = term;
    int levels = 0;
    while (tokens.at(DOT) || tokens.at(LBRACKET) || tokens.at(LPAREN)) {
      tokens.descend();
      levels++;
      if (tokens.accept(DOT)) {
        expr = member(start, expr);
      } else if (tokens.at(LBRACKET)) {
        tokens.require(LanguageVersion.V2_0, "index syntax");
        List<Expr> indices = tokens.list(LBRACKET, RBRACKET, this::expression);
        expr = new Expr.Index(tokens.since(start), expr, indices);
      } else {
        List<Expr> arguments = arguments();
        expr = new Expr.Invoke(tokens.since(start), expr, arguments);
      }
    }
    tokens.ascend(levels);
    return expr;
  }

  private Expr member(Span start, Expr base) {
    Name name = tokens.nameOrNumber("a field or a method");
    List<TypeExpr> typeArguments = null;
    if (tokens.accept(COLON_COLON) || (tokens.at(LT) && tokens.isAdjacent() && !name.isNumeric())) {
      typeArguments = types.typeArguments();
    } else if (!tokens.at(LPAREN) || name.isNumeric()) {
      return new Expr.Select(tokens.since(start), base, name);
    }
    tokens.require(LanguageVersion.V2_0, "a receiver call");
    NamePath method = new NamePath(tokens.since(name.span()), false, List.of(name), typeArguments);
    List<Expr> arguments = arguments();
    return new Expr.MethodCall(tokens.since(start), base, method, arguments);
  }

  List<Expr> arguments() {
    return tokens.list(LPAREN, RPAREN, this::expression);
  }

  private Expr term() {
    if (control.atControl()) {
      return control.control();
    }
    Span start = tokens.here();
    return switch (tokens.kind()) {
      case LPAREN -> parenthesized();
      case DOT_DOT -> {
        tokens.next();
        yield new Expr.Rest(start);
      }
      case IDENTIFIER -> atVector() ? vector() : named();
      case COLON_COLON -> named();
      default -> tokens.at(NUMBER) && tokens.peek(1).kind() == COLON_COLON ? named() : literal();
    };
  }

  /** A literal or a path, as an attribute may be given. */
  Expr attributeValue() {
    if (tokens.at(IDENTIFIER) || tokens.at(COLON_COLON) || tokens.peek(1).kind() == COLON_COLON) {
      NamePath path = types.path("a name", false);
      return new Expr.Named(path.span(), path);
    }
    return literal();
  }

  private Expr literal() {
    Span start = tokens.here();
    return switch (tokens.kind()) {
      case NUMBER -> Literals.number(start, tokens.next().text());
      case BYTES -> {
        String text = tokens.next().text();
        if (text.chars().anyMatch(c -> c > '~')) {
          tokens.report(
              Diagnostic.warning(start, "this string is not ASCII, which Aptos's compiler refuses")
                  .hint("it is taken as UTF-8 here; \\xHH escapes work in both"));
        }
        yield Literals.bytes(start, text);
      }
      case TRUE, FALSE -> new Expr.Bool(start, tokens.next().kind() == TRUE);
      case AT -> {
        tokens.next();
        Name address = tokens.nameOrNumber("an address");
        yield new Expr.AddressLiteral(tokens.since(start), address);
      }
      default -> throw tokens.expected("an expression");
    };
  }

  private Expr parenthesized() {
    Span start = tokens.here();
    tokens.expect(LPAREN);
    List<Expr> elements = new ArrayList<>();
    if (!tokens.at(RPAREN)) {
      Expr first = expression();
      TypeExpr annotation = types.annotation();
      if (annotation != null) {
        tokens.expect(RPAREN);
        return new Expr.Annotated(tokens.since(start), first, annotation);
      }
      elements.add(first);
      if (!tokens.at(RPAREN) && !tokens.accept(COMMA)) {
        throw tokens.expected("`)`");
      }
    }
    elements.addAll(tokens.listUntil(RPAREN, this::expression));
    boolean grouping = elements.size() == 1 && !(elements.get(0) instanceof Expr.Rest);
    return grouping ? elements.get(0) : new Expr.Tuple(tokens.since(start), List.copyOf(elements));
  }

  private boolean atVector() {
    return tokens.at("vector")
        && (tokens.peek(1).kind() == LBRACKET || tokens.peek(1).kind() == LT);
  }

  private Expr vector() {
    Span start = tokens.here();
    tokens.next();
    List<TypeExpr> typeArguments = tokens.at(LT) ? types.typeArguments() : null;
    List<Expr> elements = tokens.list(LBRACKET, RBRACKET, this::expression);
    return new Expr.Vector(tokens.since(start), typeArguments, elements);
  }

  private Expr named() {
    NamePath path = types.path("an expression", false);
    if (tokens.at(LBRACE)) {
      return pack(path);
    }
    boolean macro = tokens.accept(BANG);
    if (macro || tokens.at(LPAREN)) {
      List<Expr> arguments = arguments();
      Span span = tokens.since(path.span());
      return macro
          ? new Expr.MacroCall(span, path, arguments)
          : new Expr.Call(span, path, arguments);
    }
    return new Expr.Named(path.span(), path);
  }

  private Expr pack(NamePath path) {
    tokens.expect(LBRACE);
    List<Expr.Field> fields = new ArrayList<>();
    boolean hasRest = false;
    while (!hasRest && !tokens.at(RBRACE)) {
      hasRest = tokens.accept(DOT_DOT);
      if (!hasRest) {
        Name name = tokens.name("a field");
        Expr value =
            tokens.accept(COLON) ? expression() : new Expr.Named(name.span(), NamePath.of(name));
        fields.add(new Expr.Field(name, value));
      }
      if (!tokens.accept(COMMA) && !tokens.at(RBRACE)) {
        throw tokens.expected("`,` or `}`");
      }
    }
    tokens.expect(RBRACE);
    return new Expr.Pack(tokens.since(path.span()), path, List.copyOf(fields), hasRest);
  }
}
