package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import java.util.List;

/**
 * The modules and scripts of one file.
 *
 * @param futureKeywords the names in it that the 2024 edition reserves
 */
public record ParsedFile(SourceFile source, List<Decl.Module> modules, List<Span> futureKeywords) {}
