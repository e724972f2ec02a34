/** Counts what tests run, and reports it by line, branch, function and instruction. */
package dev.treadmill.testing.coverage;
