/** The first pass: text to tokens to a syntax tree. Internal to the compiler. */
package dev.treadmill.move.compiler.syntax;
