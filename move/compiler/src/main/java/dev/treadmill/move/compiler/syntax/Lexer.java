package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits a file into tokens. It reports what it cannot read, and goes on. */
final class Lexer {
  private static final Map<String, TokenKind> KEYWORDS = new HashMap<>();
  private static final List<List<TokenKind>> SYMBOLS_BY_FIRST_CHAR = new ArrayList<>();

  static {
    for (TokenKind keyword : TokenKind.KEYWORDS) {
      KEYWORDS.put(keyword.text(), keyword);
    }
    for (int c = 0; c < 128; c++) {
      SYMBOLS_BY_FIRST_CHAR.add(new ArrayList<>());
    }
    for (TokenKind symbol : TokenKind.SYMBOLS) {
      SYMBOLS_BY_FIRST_CHAR.get(symbol.text().charAt(0)).add(symbol);
    }
  }

  private final SourceFile file;
  private final char[] chars;
  private final Diagnostics diagnostics;
  private final List<Token> tokens = new ArrayList<>();
  private final StringBuilder doc = new StringBuilder();
  private int position;

  private Lexer(SourceFile file, Diagnostics diagnostics) {
    this.file = file;
    this.chars = file.text().toCharArray();
    this.diagnostics = diagnostics;
    this.position = file.start();
  }

  /** The file's tokens, the last of which is {@link TokenKind#END}. */
  static List<Token> tokenize(SourceFile file, Diagnostics diagnostics) {
    Lexer lexer = new Lexer(file, diagnostics);
    while (lexer.position < lexer.chars.length) {
      lexer.next();
    }
    lexer.add(TokenKind.END, "", lexer.position);
    return lexer.tokens;
  }

  private void next() {
    char c = chars[position];
    if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
      position++;
    } else if (c == '/' && peek(1) == '/') {
      lineComment();
    } else if (c == '/' && peek(1) == '*') {
      blockComment();
    } else if (c == '"' || ((c == 'b' || c == 'x') && peek(1) == '"')) {
      byteString();
    } else if (isWordPart(c)) {
      word();
    } else if (c == '\'' && isWordPart(peek(1))) {
      int start = position++;
      add(TokenKind.LABEL, restOfWord(start), start);
    } else if (c == '`' && isWordPart(peek(1))) {
      escapedIdentifier();
    } else {
      symbol(c);
    }
  }

  private void word() {
    int start = position;
    String word = restOfWord(start);
    boolean number = chars[start] <= '9';
    add(number ? TokenKind.NUMBER : KEYWORDS.getOrDefault(word, TokenKind.IDENTIFIER), word, start);
  }

  private String restOfWord(int start) {
    while (position < chars.length && isWordPart(chars[position])) {
      position++;
    }
    return text(start);
  }

  private void escapedIdentifier() {
    int start = position++;
    String word = restOfWord(start);
    if (peek(0) == '`') {
      position++;
    } else {
      error(start, position, "this name lacks its closing backtick");
    }
    add(TokenKind.IDENTIFIER, word + "`", start);
  }

  private void symbol(char first) {
    int start = position;
    if (first < SYMBOLS_BY_FIRST_CHAR.size()) {
      for (TokenKind kind : SYMBOLS_BY_FIRST_CHAR.get(first)) {
        if (file.text().startsWith(kind.text(), start)) {
          position += kind.text().length();
          add(kind, kind.text(), start);
          return;
        }
      }
    }
    int codePoint = file.text().codePointAt(start);
    do {
      position++;
    } while (peek(0) > '~');
    String shown = first > ' ' && first <= '~' ? "`" + first + "`" : "U+%04X".formatted(codePoint);
    error(
        start, position, "the character " + shown + " cannot appear outside comments and strings");
  }

  private void byteString() {
    int start = position;
    position += chars[start] == '"' ? 1 : 2;
    while (position < chars.length && chars[position] != '"') {
      position += chars[position] == '\\' ? 2 : 1;
    }
    if (position >= chars.length) {
      position = chars.length;
      error(start, start + 1, "this string is never closed");
      return;
    }
    position++;
    add(TokenKind.BYTES, text(start), start);
  }

  private void lineComment() {
    int start = position;
    boolean documents = peek(2) == '/' && peek(3) != '/';
    int end = file.text().indexOf('\n', start);
    position = end < 0 ? chars.length : end;
    if (documents) {
      document(start + 3, chars[position - 1] == '\r' ? position - 1 : position);
    }
  }

  private void blockComment() {
    int start = position;
    boolean documents = peek(2) == '*' && peek(3) != '*' && peek(3) != '/';
    int depth = 0;
    do {
      if (position >= chars.length) {
        error(start, start + 2, "this comment is never closed");
        return;
      }
      if (peek(0) == '/' && peek(1) == '*') {
        depth++;
        position += 2;
      } else if (peek(0) == '*' && peek(1) == '/') {
        depth--;
        position += 2;
      } else {
        position++;
      }
    } while (depth > 0);
    if (documents) {
      document(start + 3, position - 2);
    }
  }

  private void document(int from, int to) {
    if (!doc.isEmpty()) {
      doc.append('\n');
    }
    doc.append(chars, from, to - from);
  }

  private void add(TokenKind kind, String text, int start) {
    tokens.add(new Token(kind, text, start, position, doc.isEmpty() ? "" : doc.toString()));
    doc.setLength(0);
  }

  private String text(int start) {
    return file.text().substring(start, position);
  }

  private char peek(int ahead) {
    return position + ahead < chars.length ? chars[position + ahead] : '\0';
  }

  private void error(int start, int end, String message) {
    diagnostics.error(new Span(file, start, end), message);
  }

  private static boolean isWordPart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
  }
}
