package dev.treadmill.move.bytecode;

/** The variant at position {@code variant} of the struct definition {@code owner}. */
public record VariantHandle(int owner, int variant) {}
