package dev.treadmill.move.bytecode;

import dev.treadmill.types.Bytes;

/** A value in BCS, with its type. */
public record Constant(SignatureToken type, Bytes data) {}
