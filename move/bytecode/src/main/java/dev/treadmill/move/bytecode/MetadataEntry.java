package dev.treadmill.move.bytecode;

import dev.treadmill.types.Bytes;

/** Data that execution ignores. {@link ModuleMetadata} and {@link CompilationMetadata} read it. */
public record MetadataEntry(Bytes key, Bytes value) {}
