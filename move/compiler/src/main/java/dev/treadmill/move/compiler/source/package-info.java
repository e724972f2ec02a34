/** Source text, positions in it, and what the compiler has to say about them. */
package dev.treadmill.move.compiler.source;
