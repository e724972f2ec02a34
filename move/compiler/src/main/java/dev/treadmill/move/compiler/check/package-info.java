/** The rules for declarations, attributes and whole modules. Internal to the compiler. */
package dev.treadmill.move.compiler.check;
