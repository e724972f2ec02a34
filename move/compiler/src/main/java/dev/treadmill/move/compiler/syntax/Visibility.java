package dev.treadmill.move.compiler.syntax;

/** Who may call a function. */
public enum Visibility {
  PRIVATE,
  FRIEND,
  PACKAGE,
  PUBLIC
}
