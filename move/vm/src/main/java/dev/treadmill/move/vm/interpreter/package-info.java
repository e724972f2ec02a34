/**
 * Runs functions. A {@link dev.treadmill.move.vm.interpreter.CodeSpace} caches code for all
 * threads. A {@link dev.treadmill.move.vm.interpreter.Session} runs functions of it against one
 * view of state, and ends in a list of changed resources.
 */
package dev.treadmill.move.vm.interpreter;
