package dev.treadmill.move.compiler.source;

import java.util.List;
import java.util.SortedMap;

/**
 * What coverage and a debugger need to know beyond a {@link SourceMap}. It is never published.
 *
 * @param declarations the functions that have a body in the source, inline ones included
 * @param bodies one for each function definition that has code, in the order of the bytecode
 */
public record DebugInfo(List<Declaration> declarations, List<Body> bodies) {
  public static final DebugInfo NONE = new DebugInfo(List.of(), List.of());

  /** A function as it was written. */
  public record Declaration(Span name, Span body, boolean onlyForTests) {}

  /** The code of a function or a lambda. */
  public interface Body {
    /** Where the instruction at {@code offset} came from. */
    Span spanAt(int offset);

    /** The variables that can be read just before that instruction, by their slots. */
    SortedMap<Integer, String> variablesAt(int offset);
  }
}
