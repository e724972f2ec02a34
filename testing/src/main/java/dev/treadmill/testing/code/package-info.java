/**
 * What every tool needs to know of the code under test: its probes, its failures and its values.
 */
package dev.treadmill.testing.code;
