/** Runs the unit tests of a Move package, each on an empty chain of its own. */
package dev.treadmill.testing;
