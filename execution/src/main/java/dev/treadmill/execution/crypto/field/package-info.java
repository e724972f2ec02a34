/**
 * Finite fields. Like all arithmetic under {@code crypto}, it takes time that depends on its
 * operands, which on a chain are public.
 */
package dev.treadmill.execution.crypto.field;
