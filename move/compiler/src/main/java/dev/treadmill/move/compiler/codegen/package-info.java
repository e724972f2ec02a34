/** The last pass: routines to verified bytecode, with source maps. Internal to the compiler. */
package dev.treadmill.move.compiler.codegen;
