/** The natives of signatures, curves and proofs. The arithmetic is in {@code execution.crypto}. */
package dev.treadmill.execution.natives.crypto;
