/** Type inference: a function's syntax tree to a typed tree. Internal to the compiler. */
package dev.treadmill.move.compiler.typing;
