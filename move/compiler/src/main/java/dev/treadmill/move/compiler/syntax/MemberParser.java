package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.move.AbilitySet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Parses what a module or script contains: imports, friends, constants, types and functions. */
final class MemberParser {
  private final Tokens tokens;
  private final TypeParser types;
  private final PatternParser patterns;
  private final UseParser uses;
  private final ExpressionParser expressions;

  MemberParser(Tokens tokens) {
    this.tokens = tokens;
    this.types = new TypeParser(tokens);
    this.patterns = new PatternParser(tokens, types);
    this.uses = new UseParser(tokens, types);
    this.expressions = new ExpressionParser(tokens, types, patterns, uses);
  }

  /** One member. A {@code use} may make several declarations, and a specification makes none. */
  List<? extends Decl> member() {
    String leadingDoc = tokens.peek().doc();
    List<Attribute> attributes = attributes();
    if (tokens.at(SPEC)) {
      tokens.skipSpecification();
      return List.of();
    }
    if (tokens.at(USE) || (tokens.at(PUBLIC) && tokens.peek(1).kind() == USE)) {
      return uses.use(attributes, tokens.accept(PUBLIC));
    }
    if (tokens.at(CONST)) {
      String doc = tokens.peek().doc();
      return List.of(constant(attributes, doc.isEmpty() ? leadingDoc : doc));
    }
    if (atFriendDeclaration()) {
      return List.of(friend(attributes));
    }
    Decl.Modifiers modifiers = modifiers();
    if (tokens.at("enum")) {
      tokens.require(LanguageVersion.V2_0, "an enum");
    }
    if (tokens.at(STRUCT) || tokens.at("enum")) {
      return List.of(struct(attributes, modifiers));
    }
    if (tokens.accept(FUN)) {
      return List.of(function(attributes, modifiers));
    }
    throw tokens.expected("`fun`, `struct`, `enum`, `const`, `use` or `friend`");
  }

  List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>();
    while (tokens.accept(HASH)) {
      attributes.addAll(tokens.list(LBRACKET, RBRACKET, this::attribute));
    }
    return distinct(attributes);
  }

  private Attribute attribute() {
    tokens.descend();
    Span start = tokens.here();
    String name = types.path("an attribute", false).toString();
    Expr value = tokens.accept(ASSIGN) ? expressions.attributeValue() : null;
    List<Attribute> arguments =
        value == null && tokens.at(LPAREN)
            ? distinct(tokens.list(LPAREN, RPAREN, this::attribute))
            : List.of();
    tokens.ascend(1);
    return new Attribute(tokens.since(start), name, value, arguments);
  }

  private List<Attribute> distinct(List<Attribute> attributes) {
    Set<String> seen = new HashSet<>();
    for (Attribute attribute : attributes) {
      if (!seen.add(attribute.name())) {
        tokens.report(
            Diagnostic.error(attribute.span(), "`" + attribute.name() + "` is given twice"));
      }
    }
    return List.copyOf(attributes);
  }

  private boolean atFriendDeclaration() {
    Token next = tokens.peek(1);
    boolean isModifier =
        next.text().equals("entry")
            || (next.text().equals("enum") && tokens.peek(2).kind() == IDENTIFIER);
    return tokens.at(FRIEND)
        && (next.kind() == NUMBER || (next.kind() == IDENTIFIER && !isModifier));
  }

  private Decl friend(List<Attribute> attributes) {
    Span start = tokens.here();
    tokens.expect(FRIEND);
    NamePath module = types.path("a module", false);
    tokens.expect(SEMICOLON);
    return new Decl.Friend(attributes, tokens.since(start), module);
  }

  private Decl constant(List<Attribute> attributes, String doc) {
    tokens.expect(CONST);
    Name name = tokens.name("the constant's name");
    tokens.expect(COLON);
    TypeExpr type = types.type();
    tokens.expect(ASSIGN);
    Expr value = expressions.expression();
    tokens.expect(SEMICOLON);
    return new Decl.Constant(attributes, doc, name, type, value);
  }

  private Decl.Modifiers modifiers() {
    Visibility visibility = Visibility.PRIVATE;
    Span visibilitySpan = null;
    Set<String> words = new HashSet<>();
    while (true) {
      Span start = tokens.here();
      String word = tokens.peek().text();
      if (tokens.at(PUBLIC) || tokens.at(FRIEND) || tokens.at("package")) {
        if (tokens.peek(2).kind() == SCRIPT) {
          words.add("entry"); // The old spelling of `public entry`.
        }
        visibility = visibility();
        visibilitySpan = tokens.since(start);
        word = "the visibility";
      } else if (!tokens.accept("entry") && !tokens.accept(NATIVE) && !tokens.accept(INLINE)) {
        return new Decl.Modifiers(
            visibility,
            visibilitySpan,
            words.contains("entry"),
            words.contains("native"),
            words.contains("inline"));
      }
      if (!words.add(word)) {
        tokens.report(Diagnostic.error(tokens.since(start), word + " is given twice"));
      }
    }
  }

  private Visibility visibility() {
    boolean isPublic = tokens.accept(PUBLIC);
    if (isPublic && !tokens.accept(LPAREN)) {
      return Visibility.PUBLIC;
    }
    Visibility visibility =
        switch (tokens.peek().text()) {
          case "friend" -> Visibility.FRIEND;
          case "package" -> Visibility.PACKAGE;
          case "script" -> Visibility.PUBLIC;
          default -> throw tokens.expected("`friend` or `package`");
        };
    if (!isPublic || visibility == Visibility.PACKAGE) {
      tokens.require(LanguageVersion.V2_0, "this form of visibility");
    }
    tokens.next();
    if (isPublic) {
      tokens.expect(RPAREN);
    }
    return visibility;
  }

  private Decl function(List<Attribute> attributes, Decl.Modifiers modifiers) {
    Name name = tokens.name("the function's name");
    List<Decl.TypeParameter> typeParameters = types.typeParameters();
    List<Decl.Parameter> parameters = tokens.list(LPAREN, RPAREN, this::parameter);
    TypeExpr result = types.annotation();
    List<NamePath> acquires = acquires();
    Expr body = null;
    if (modifiers.isNative()) {
      tokens.expect(SEMICOLON);
    } else {
      body = expressions.block();
    }
    return new Decl.Function(
        attributes, modifiers, name, typeParameters, parameters, result, acquires, body);
  }

  private Decl.Parameter parameter() {
    boolean mutable = patterns.acceptMut();
    Name name = tokens.name("a parameter");
    tokens.expect(COLON);
    return new Decl.Parameter(name, mutable, types.type());
  }

  private List<NamePath> acquires() {
    List<NamePath> resources = new ArrayList<>();
    while (tokens.accept(ACQUIRES)) {
      do {
        resources.add(types.path("a resource", true));
      } while (tokens.accept(COMMA) && (tokens.at(IDENTIFIER) || tokens.at(NUMBER)));
    }
    if (tokens.at("reads") || tokens.at("writes") || tokens.at("pure") || tokens.at(BANG)) {
      throw new Rejection(
          tokens.here(), "access specifiers other than `acquires` are not supported");
    }
    return List.copyOf(resources);
  }

  private Decl struct(List<Attribute> attributes, Decl.Modifiers modifiers) {
    Span keyword = tokens.here();
    boolean isEnum = tokens.next().kind() != STRUCT;
    Name name = tokens.name("the type's name");
    List<Decl.TypeParameter> typeParameters = types.typeParameters();
    AbilitySet abilities = tokens.accept("has") ? types.abilities(COMMA) : AbilitySet.NONE;
    boolean braced = tokens.at(LBRACE);
    if (tokens.at(LPAREN) && !abilities.isEmpty()) {
      tokens.tolerate(
          tokens.here(), "abilities before positional fields", "put `has` after the fields");
    }
    List<Decl.Variant> variants =
        modifiers.isNative() ? List.of() : isEnum ? variants() : List.of(fields(name));
    boolean abilitiesFollow = abilities.isEmpty() && tokens.accept("has");
    if (abilitiesFollow) {
      abilities = types.abilities(COMMA);
    }
    if (abilitiesFollow || !braced) {
      tokens.expect(SEMICOLON);
    }
    return new Decl.Struct(
        attributes, modifiers, keyword, isEnum, name, typeParameters, abilities, variants);
  }

  private List<Decl.Variant> variants() {
    tokens.expect(LBRACE);
    List<Decl.Variant> variants = new ArrayList<>();
    while (!tokens.accept(RBRACE)) {
      attributes(); // None has a meaning on a variant.
      Name name = tokens.name("a variant");
      boolean braced = tokens.at(LBRACE);
      variants.add(fields(name));
      if (!tokens.accept(COMMA) && !braced && !tokens.at(RBRACE)) {
        throw tokens.expected("`,` or `}`");
      }
    }
    return List.copyOf(variants);
  }

  private Decl.Variant fields(Name owner) {
    if (tokens.at(LBRACE)) {
      return new Decl.Variant(owner, false, tokens.list(LBRACE, RBRACE, this::field));
    }
    List<Decl.Field> fields = new ArrayList<>();
    if (tokens.at(LPAREN)) {
      tokens.require(LanguageVersion.V2_0, "a positional field");
      for (TypeExpr type : tokens.list(LPAREN, RPAREN, types::type)) {
        fields.add(new Decl.Field(new Name(type.span(), Integer.toString(fields.size())), type));
      }
    }
    return new Decl.Variant(owner, true, List.copyOf(fields));
  }

  private Decl.Field field() {
    Name name = tokens.name("a field");
    tokens.expect(COLON);
    return new Decl.Field(name, types.type());
  }
}
