package dev.treadmill.move.compiler.syntax;

import dev.treadmill.move.compiler.source.SourceFile;
import dev.treadmill.move.compiler.source.Span;
import java.util.List;
import java.util.Set;

/**
 * The modules and scripts of one file.
 *
 * @param futureKeywords the names in it that the 2024 edition reserves
 * @param specificationNames the functions and schemas of its specifications
 */
public record ParsedFile(
    SourceFile source,
    List<Decl.ModuleDecl> modules,
    List<Span> futureKeywords,
    Set<String> specificationNames) {}
