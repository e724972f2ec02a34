/** Loads modules and scripts, and interns the types and the function instances that they name. */
package dev.treadmill.move.vm.loader;
