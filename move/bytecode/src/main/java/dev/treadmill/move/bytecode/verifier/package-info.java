/**
 * Decides whether bytecode may be published or run. {@link
 * dev.treadmill.move.bytecode.verifier.Verifier} looks at one unit alone, and {@link
 * dev.treadmill.move.bytecode.verifier.Bundle} at new modules among the published ones.
 */
package dev.treadmill.move.bytecode.verifier;
