/** What a Move function that is written in Java sees, and the registry of such functions. */
package dev.treadmill.move.vm.natives;
