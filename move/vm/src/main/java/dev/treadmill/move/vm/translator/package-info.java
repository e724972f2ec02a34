/** Translates a function's stack bytecode into typed register ops, with their gas worked out. */
package dev.treadmill.move.vm.translator;
