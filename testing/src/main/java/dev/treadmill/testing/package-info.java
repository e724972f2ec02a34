/** Runs the tests of a Move package, each on a chain of its own, and reports on them. */
package dev.treadmill.testing;
