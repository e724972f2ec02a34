package dev.treadmill.move.compiler.syntax;

import static dev.treadmill.move.compiler.syntax.TokenKind.*;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses a file by recursive descent. After a syntax error it goes on with the next statement or
 * member, so the tree of a file with errors has gaps and serves no later pass.
 */
public final class Parser {
  private final Tokens tokens;
  private final MemberParser members;
  private final List<Decl.ModuleDecl> modules = new ArrayList<>();

  private Parser(Tokens tokens) {
    this.tokens = tokens;
    this.members = new MemberParser(tokens);
  }

  /**
   * With {@code warns}, what other compilers refuse is reported, such as features after {@code
   * language}.
   */
  public static ParsedFile parse(
      SourceFile file,
      Edition edition,
      LanguageVersion language,
      boolean warns,
      Diagnostics diagnostics) {
    Tokens tokens = new Tokens(file, edition, language, warns, diagnostics);
    Parser parser = new Parser(tokens);
    int errorsBefore = diagnostics.errorCount();
    try {
      while (!tokens.at(END)) {
        parser.definition(null, List.of());
      }
    } catch (Rejection e) {
      // Braces that do not add up are most often the echo of an earlier error.
      if (diagnostics.errorCount() == errorsBefore) {
        diagnostics.report(e.diagnostic());
      }
    }
    return new ParsedFile(
        file, List.copyOf(parser.modules), tokens.futureKeywords(), tokens.specificationNames());
  }

  private void definition(@Nullable Name blockAddress, List<Attribute> inherited) {
    List<Attribute> attributes = new ArrayList<>(inherited);
    attributes.addAll(members.attributes());
    if (tokens.at(SPEC)) {
      tokens.skipSpecification();
    } else if (tokens.accept(MODULE)) {
      module(List.copyOf(attributes), blockAddress);
    } else if (blockAddress == null && tokens.at(SCRIPT)) {
      script(List.copyOf(attributes));
    } else if (blockAddress == null && tokens.accept("address")) {
      Name address = tokens.nameOrNumber("an address");
      tokens.expect(LBRACE);
      while (!tokens.accept(RBRACE)) {
        definition(address, attributes);
      }
    } else {
      throw tokens.expected(blockAddress == null ? "`module` or `script`" : "`module`");
    }
  }

  private void module(List<Attribute> attributes, @Nullable Name blockAddress) {
    Name address = blockAddress;
    if (tokens.peek(1).kind() == COLON_COLON) {
      if (blockAddress != null) {
        throw new Rejection(
            tokens.here(), "a module in an `address` block cannot name an address of its own");
      }
      address = tokens.nameOrNumber("an address");
      tokens.next();
    }
    Name name = tokens.name("the module's name");
    if (address == null) {
      throw new Rejection(
          Diagnostic.error(name.span(), "this module has no address")
              .hint("write `module my_address::" + name + "`"));
    }
    boolean fillsFile = tokens.is2024() && tokens.accept(SEMICOLON);
    modules.add(
        new Decl.ModuleDecl(attributes, address, name, fillsFile ? membersUntil(END) : body()));
  }

  private void script(List<Attribute> attributes) {
    Span keyword = tokens.here();
    tokens.next();
    List<Decl> body = body();
    List<Name> functions = new ArrayList<>();
    for (Decl member : body) {
      if (member instanceof Decl.Function function) {
        functions.add(function.name());
      } else if (member instanceof Decl.Struct || member instanceof Decl.Friend) {
        throw new Rejection(keyword, "a script cannot declare types or friends");
      }
    }
    if (functions.size() != 1) {
      throw new Rejection(keyword, "a script has exactly one function, not " + functions.size());
    }
    modules.add(new Decl.ModuleDecl(attributes, null, functions.get(0), body));
  }

  private List<Decl> body() {
    Span open = tokens.here();
    tokens.expect(LBRACE);
    List<Decl> body = membersUntil(RBRACE);
    if (!tokens.accept(RBRACE)) {
      throw new Rejection(open, "this `{` is never closed");
    }
    return body;
  }

  private List<Decl> membersUntil(TokenKind end) {
    List<Decl> body = new ArrayList<>();
    while (!tokens.at(end) && !tokens.at(END)) {
      Tokens.Mark mark = tokens.mark();
      try {
        body.addAll(members.member());
      } catch (Rejection e) {
        tokens.report(e.diagnostic());
        tokens.reset(mark);
        skipMember();
      }
    }
    return List.copyOf(body);
  }

  /** Skips past the end of a member, to the first token that can start another. */
  private void skipMember() {
    while (true) {
      boolean endsMember = tokens.at(LBRACE) || tokens.at(SEMICOLON);
      tokens.skipGroup();
      if (tokens.at(END)
          || tokens.at(RBRACE)
          || (endsMember && !tokens.at(SEMICOLON) && !tokens.at("has"))) {
        return;
      }
    }
  }
}
