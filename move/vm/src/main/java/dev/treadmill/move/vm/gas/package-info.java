/** Aptos's prices for instructions, and the meter that stops a transaction at its limits. */
package dev.treadmill.move.vm.gas;
