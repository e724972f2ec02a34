/**
 * The intermediate form: basic blocks of stack operations on any number of locals, and the passes
 * that decide copies and moves, check ownership and tighten the code. Internal to the compiler.
 */
package dev.treadmill.move.compiler.ir;
