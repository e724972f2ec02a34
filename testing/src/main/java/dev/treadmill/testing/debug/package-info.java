/**
 * A step debugger, and its adapter to the Debug Adapter Protocol. Nothing else here loads LSP4J.
 */
package dev.treadmill.testing.debug;
