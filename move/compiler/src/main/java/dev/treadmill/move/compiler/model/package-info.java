/**
 * What names mean: types, the symbols of modules and their members, and the scopes that find them.
 * Everything is resolved on first use, so a build pays only for the parts of its dependencies that
 * it touches. Internal to the compiler.
 */
package dev.treadmill.move.compiler.model;
