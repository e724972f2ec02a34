package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Edition;
import dev.treadmill.move.compiler.source.LanguageVersion;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The parsers' shared position in a file's tokens. */
final class Tokens {
  /** Bounds the depth of the syntax tree, and with it the recursion of every later pass. */
  private static final int MAX_NESTING = 2_000;

  static final Set<String> KEYWORDS_OF_2024 = Set.of("enum", "for", "match", "mut", "type");

  private final SourceFile file;
  private final Edition edition;
  private final LanguageVersion language;
  private final boolean warns;
  private final Diagnostics diagnostics;
  private final List<Token> tokens;
  private final List<Span> futureKeywords = new ArrayList<>();
  private final Set<String> specificationNames = new HashSet<>();
  private int index;
  private int previousEnd;
  private int nesting;

  /** A place to come back to after a syntax error. */
  record Mark(int index, int nesting) {}

  Tokens(
      SourceFile file,
      Edition edition,
      LanguageVersion language,
      boolean warns,
      Diagnostics diagnostics) {
    this.language = language;
    this.warns = warns;
    this.file = file;
    this.edition = edition;
    this.diagnostics = diagnostics;
    this.tokens = Lexer.tokenize(file, diagnostics);
  }

  boolean is2024() {
    return edition == Edition.MOVE_2024;
  }

  /** Where names were met that the 2024 edition reserves. */
  List<Span> futureKeywords() {
    return List.copyOf(futureKeywords);
  }

  /** The functions and schemas that the skipped specifications declare. */
  Set<String> specificationNames() {
    return Set.copyOf(specificationNames);
  }

  Token peek() {
    return tokens.get(index);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(index + ahead, tokens.size() - 1));
  }

  TokenKind kind() {
    return peek().kind();
  }

  boolean at(TokenKind kind) {
    return kind() == kind;
  }

  /** Whether the next token is {@code word}, which is a keyword only here. */
  boolean at(String word) {
    return at(TokenKind.IDENTIFIER) && peek().text().equals(word);
  }

  /** Whether the next token follows the last one without a space. */
  boolean isAdjacent() {
    return peek().start() == previousEnd;
  }

  Token next() {
    Token token = peek();
    if (token.kind() != TokenKind.END) {
      index++;
    }
    previousEnd = token.end();
    return token;
  }

  boolean accept(TokenKind kind) {
    boolean found = at(kind);
    if (found) {
      next();
    }
    return found;
  }

  boolean accept(String word) {
    boolean found = at(word);
    if (found) {
      next();
    }
    return found;
  }

  void expect(TokenKind kind) {
    if (accept(kind)) {
      return;
    }
    if (kind == TokenKind.SEMICOLON && file.lineOf(previousEnd) < here().line()) {
      throw new Rejection(
          new Span(file, previousEnd, previousEnd), "expected `;` at the end of this line");
    }
    throw expected(kind.describe());
  }

  /** Takes {@code kind} even if the lexer joined it to what follows, as in {@code A<B<C>>}. */
  boolean acceptPart(TokenKind kind) {
    Token token = peek();
    if (token.kind() != kind && token.text().startsWith(kind.text())) {
      for (TokenKind rest : TokenKind.SYMBOLS) {
        if (token.text().equals(kind.text() + rest.text())) {
          previousEnd = token.end() - rest.text().length();
          tokens.set(index, new Token(rest, rest.text(), previousEnd, token.end(), ""));
          return true;
        }
      }
    }
    return accept(kind);
  }

  /** An identifier, where a message would call it {@code what}. */
  Name name(String what) {
    if (!at(TokenKind.IDENTIFIER)) {
      throw expected(what);
    }
    Span span = here();
    String text = next().text();
    if (text.charAt(0) == '`') {
      if (!is2024()) {
        report(needs2024(span, "a name in backticks"));
      }
      return new Name(span, text.substring(1, text.length() - 1));
    }
    if (KEYWORDS_OF_2024.contains(text)) {
      futureKeywords.add(span);
      if (is2024()) {
        report(
            Diagnostic.error(span, "`" + text + "` is a keyword in the 2024 edition")
                .hint("to use it as a name, put it between backticks"));
      }
    }
    return new Name(span, text);
  }

  /** An identifier, or a number that serves as an address or a positional field. */
  Name nameOrNumber(String what) {
    return at(TokenKind.NUMBER) ? new Name(here(), next().text()) : name(what);
  }

  /** Items up to {@code close}, separated by commas, of which the last is optional. */
  <T> List<T> listUntil(TokenKind close, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!acceptClosing(close)) {
      items.add(item.get());
      if (!accept(TokenKind.COMMA)) {
        if (acceptClosing(close)) {
          break;
        }
        throw expected("`,` or " + close.describe());
      }
    }
    return List.copyOf(items);
  }

  private boolean acceptClosing(TokenKind close) {
    return (close == TokenKind.GT || close == TokenKind.OR) ? acceptPart(close) : accept(close);
  }

  <T> List<T> list(TokenKind open, TokenKind close, Supplier<T> item) {
    expect(open);
    return listUntil(close, item);
  }

  Span here() {
    return new Span(file, peek().start(), peek().end());
  }

  /** From {@code start} through the last token taken. */
  Span since(Span start) {
    return new Span(file, start.start(), Math.max(start.start(), previousEnd));
  }

  void descend() {
    if (++nesting > MAX_NESTING) {
      throw new Rejection(
          Diagnostic.error(here(), "this is nested more than " + MAX_NESTING + " levels deep")
              .hint("split it up with `let` or helper functions"));
    }
  }

  void ascend(int levels) {
    nesting -= levels;
  }

  Mark mark() {
    return new Mark(index, nesting);
  }

  /** Goes back to {@code mark}, to skip what could not be parsed. */
  void reset(Mark mark) {
    index = mark.index();
    nesting = mark.nesting();
  }

  /** Skips one token, or a whole group if that token opens one. Only like brackets are counted. */
  void skipGroup() {
    TokenKind open = next().kind();
    TokenKind close =
        switch (open) {
          case LBRACE -> TokenKind.RBRACE;
          case LBRACKET -> TokenKind.RBRACKET;
          case LPAREN -> TokenKind.RPAREN;
          default -> open;
        };
    int depth = open == close ? 0 : 1;
    while (depth > 0 && !at(TokenKind.END)) {
      if (open != TokenKind.LBRACE && at(TokenKind.SEMICOLON)) {
        return; // The bracket was left open: the statement's end is the best place to go on.
      }
      if (open != TokenKind.LBRACE && at(TokenKind.RBRACE)) {
        return;
      }
      if (open != TokenKind.LBRACE && at(TokenKind.LBRACE)) {
        skipGroup();
        continue;
      }
      TokenKind kind = next().kind();
      depth += kind == open ? 1 : kind == close ? -1 : 0;
    }
  }

  /** Skips a specification, which ends with its block or, lacking one, with a semicolon. */
  void skipSpecification() {
    int first = index;
    Span start = here();
    while (!at(TokenKind.LBRACE) && !at(TokenKind.SEMICOLON)) {
      if (at(TokenKind.END) || at(TokenKind.RBRACE)) {
        throw new Rejection(start, "this specification has no body");
      }
      next();
    }
    skipGroup();
    for (int i = first; i < index; i++) {
      if (tokens.get(i).kind() == TokenKind.FUN || tokens.get(i).text().equals("schema")) {
        specificationNames.add(tokens.get(i + 1).text());
      }
    }
  }

  void report(Diagnostic diagnostic) {
    diagnostics.report(diagnostic);
  }

  /** Notes that the next token begins a feature which older versions of the language lack. */
  void require(LanguageVersion needed, String feature) {
    if (!language.has(needed)) {
      language.require(needed, feature, here(), diagnostics);
    }
  }

  /** Warns of a form of Aptos Move that is read here, but not by Aptos's compiler of 2025. */
  void tolerate(Span span, String form, String remedy) {
    if (warns && !is2024()) {
      report(Diagnostic.refusedByAptos(span, form).hint(remedy));
    }
  }

  Rejection expected(String what) {
    String found = at(TokenKind.END) ? kind().describe() : "`" + peek().text() + "`";
    return new Rejection(here(), "expected " + what + ", found " + found);
  }

  static Diagnostic needs2024(Span span, String feature) {
    return Diagnostic.error(span, feature + " needs the 2024 edition")
        .hint(
            "set edition = \"2024\" under [package] in Move.toml, or run `treadmill move migrate`");
  }
}
