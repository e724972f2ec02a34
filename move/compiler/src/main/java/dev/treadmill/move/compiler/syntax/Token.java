package dev.treadmill.move.compiler.syntax;

/**
 * A word or symbol.
 *
 * @param text as written; an identifier in backticks keeps them
 * @param doc the documentation comments just before the token
 */
record Token(TokenKind kind, String text, int start, int end, String doc) {}
