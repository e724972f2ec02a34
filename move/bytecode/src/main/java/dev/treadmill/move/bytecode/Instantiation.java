package dev.treadmill.move.bytecode;

/**
 * A generic member with its type arguments.
 *
 * @param generic an index into the table of members that this table instantiates
 * @param arguments a signature
 */
public record Instantiation(int generic, int arguments) {}
