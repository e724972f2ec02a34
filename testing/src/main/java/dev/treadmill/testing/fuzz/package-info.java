/**
 * Fuzz tests and invariants. A case, be it one call's arguments or a sequence of calls, is a tree
 * of numbers. Its domain generates, mutates and shrinks it with no knowledge of Move, and it
 * becomes values only when it is run.
 */
package dev.treadmill.testing.fuzz;
