package dev.treadmill.move.compiler.syntax;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The tokens of Move. Words that are keywords only in some places are identifiers. */
enum TokenKind {
  END("the end of the file"),
  IDENTIFIER("a name"),
  NUMBER("a number"),
  BYTES("a byte string"),
  LABEL("a label"),

  ABORT("abort"),
  ACQUIRES("acquires"),
  AS("as"),
  BREAK("break"),
  CONST("const"),
  CONTINUE("continue"),
  COPY("copy"),
  ELSE("else"),
  FALSE("false"),
  FRIEND("friend"),
  FUN("fun"),
  IF("if"),
  INLINE("inline"),
  INVARIANT("invariant"),
  LET("let"),
  LOOP("loop"),
  MODULE("module"),
  MOVE("move"),
  NATIVE("native"),
  PUBLIC("public"),
  RETURN("return"),
  SCRIPT("script"),
  SPEC("spec"),
  STRUCT("struct"),
  TRUE("true"),
  USE("use"),
  WHILE("while"),

  // Longer symbols come first, because the lexer takes the first that matches.
  SHL_ASSIGN("<<="),
  SHR_ASSIGN(">>="),
  COLON_COLON("::"),
  DOT_DOT(".."),
  ARROW("=>"),
  EQ("=="),
  NEQ("!="),
  LE("<="),
  GE(">="),
  SHL("<<"),
  SHR(">>"),
  AND_AND("&&"),
  OR_OR("||"),
  PLUS_ASSIGN("+="),
  MINUS_ASSIGN("-="),
  STAR_ASSIGN("*="),
  SLASH_ASSIGN("/="),
  PERCENT_ASSIGN("%="),
  AND_ASSIGN("&="),
  OR_ASSIGN("|="),
  CARET_ASSIGN("^="),
  LPAREN("("),
  RPAREN(")"),
  LBRACE("{"),
  RBRACE("}"),
  LBRACKET("["),
  RBRACKET("]"),
  COMMA(","),
  SEMICOLON(";"),
  COLON(":"),
  DOT("."),
  ASSIGN("="),
  LT("<"),
  GT(">"),
  AND("&"),
  OR("|"),
  CARET("^"),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%"),
  BANG("!"),
  AT("@"),
  HASH("#");

  static final Set<TokenKind> KEYWORDS = Collections.unmodifiableSet(EnumSet.range(ABORT, WHILE));
  static final Set<TokenKind> SYMBOLS =
      Collections.unmodifiableSet(EnumSet.range(SHL_ASSIGN, HASH));

  private final String text;

  TokenKind(String text) {
    this.text = text;
  }

  String text() {
    return text;
  }

  /** How a message names this kind. */
  String describe() {
    return KEYWORDS.contains(this) || SYMBOLS.contains(this) ? "`" + text + "`" : text;
  }
}
