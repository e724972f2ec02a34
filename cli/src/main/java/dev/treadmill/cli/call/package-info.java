/** A call of a Move function or script, as a command line or a JSON file gives it. */
package dev.treadmill.cli.call;
