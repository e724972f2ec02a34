package dev.treadmill.move.bytecode;

/** Names a module by an index into the addresses and one into the identifiers. */
public record ModuleHandle(int address, int name) {}
