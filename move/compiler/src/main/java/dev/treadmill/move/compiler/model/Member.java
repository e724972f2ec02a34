package dev.treadmill.move.compiler.model;

import dev.treadmill.move.compiler.syntax.Decl;
import dev.treadmill.move.compiler.syntax.Name;

/** Something that a module declares. Each is its own identity. */
public sealed interface Member permits Symbol {
  ModuleSymbol module();

  Name name();

  Decl declaration();
}
