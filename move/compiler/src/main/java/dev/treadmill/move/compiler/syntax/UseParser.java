package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Parses {@code use} declarations, flattening nested ones into one declaration for each name. */
final class UseParser {
  private final Tokens tokens;
  private final TypeParser types;

  UseParser(Tokens tokens, TypeParser types) {
    this.tokens = tokens;
    this.types = types;
  }

  List<Decl.Use> use(List<Attribute> attributes, boolean isPublic) {
    Span start = tokens.here();
    tokens.expect(USE);
    List<Decl.Use> uses;
    if (tokens.accept(FUN)) {
      if (!tokens.is2024()) {
        tokens.report(Tokens.needs2024(tokens.since(start), "`use fun`"));
      }
      uses = List.of(useFun(attributes, isPublic));
    } else if (isPublic) {
      throw new Rejection(start, "only `use fun` can be public");
    } else {
      uses = imports(attributes);
    }
    tokens.expect(SEMICOLON);
    return uses;
  }

  private Decl.Use useFun(List<Attribute> attributes, boolean isPublic) {
    NamePath function = types.path("a function", false);
    tokens.expect(AS);
    NamePath type = types.path("a type", false);
    tokens.expect(DOT);
    return new Decl.UseFun(attributes, isPublic, function, type, tokens.name("a method name"));
  }

  private List<Decl.Use> imports(List<Attribute> attributes) {
    if (tokens.is2024()) {
      tokens.accept(COLON_COLON);
    }
    Name address = tokens.nameOrNumber("an address");
    tokens.expect(COLON_COLON);
    if (!tokens.at(LBRACE)) {
      return module(attributes, address);
    }
    if (!tokens.is2024()) {
      tokens.report(Tokens.needs2024(tokens.here(), "importing several modules at once"));
    }
    List<Decl.Use> uses = new ArrayList<>();
    tokens.list(LBRACE, RBRACE, () -> module(attributes, address)).forEach(uses::addAll);
    return uses;
  }

  private List<Decl.Use> module(List<Attribute> attributes, Name address) {
    Name module = tokens.name("a module");
    if (!tokens.accept(COLON_COLON)) {
      return List.of(new Decl.Import(attributes, address, module, null, alias(module)));
    }
    if (tokens.at(LBRACE)) {
      return tokens.list(LBRACE, RBRACE, () -> member(attributes, address, module));
    }
    return List.of(member(attributes, address, module));
  }

  private Decl.Use member(List<Attribute> attributes, Name address, Name module) {
    Name member = tokens.name("a member of the module");
    if (member.text().equals("Self")) {
      return new Decl.Import(
          attributes, address, module, null, alias(new Name(member.span(), module.text())));
    }
    return new Decl.Import(attributes, address, module, member, alias(member));
  }

  private Name alias(Name otherwise) {
    return tokens.accept(AS) ? tokens.name("an alias") : otherwise;
  }
}
