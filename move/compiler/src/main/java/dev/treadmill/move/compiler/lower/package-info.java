/**
 * Typed trees to routines. Inline functions and their lambdas are expanded on the way, and other
 * lambdas become routines of their own. Internal to the compiler.
 */
package dev.treadmill.move.compiler.lower;
