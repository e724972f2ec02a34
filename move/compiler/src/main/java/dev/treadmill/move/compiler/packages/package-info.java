/** Manifests, dependencies and named addresses. Internal to the compiler. */
package dev.treadmill.move.compiler.packages;
