/**
 * The curves BLS12-381 and BN254, their pairings, and BLS signatures.
 *
 * <p>No pure Java library has BN254, and the arithmetic that it needs serves both curves. Only
 * hashing to a curve is Bouncy Castle's.
 */
package dev.treadmill.execution.crypto.pairing;
