package dev.treadmill.move.bytecode;

/** The field at position {@code field} of the struct definition {@code owner}. */
public record FieldHandle(int owner, int field) {}
