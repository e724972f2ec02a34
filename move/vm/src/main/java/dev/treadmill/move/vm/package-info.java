/**
 * Runs Move bytecode.
 *
 * <p>A {@link dev.treadmill.move.vm.CodeSpace} caches code for all threads. A {@link
 * dev.treadmill.move.vm.Session} runs functions of it against one view of state, and ends in a list
 * of changed resources. {@code docs/internals/vm.md} describes the design.
 */
package dev.treadmill.move.vm;
