/**
 * Runs Move bytecode.
 *
 * <p>Each package uses only those before it: {@code gas}, {@code value}, {@code loader}, {@code
 * state}, {@code translator}, {@code natives}, {@code interpreter}. A host starts from the last.
 * {@code docs/internals/vm.md} describes the design.
 */
package dev.treadmill.move.vm;
