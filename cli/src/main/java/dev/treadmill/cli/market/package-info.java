/** The {@code token} and {@code swap} commands, which call the built-in modules at {@code 0xd}. */
package dev.treadmill.cli.market;
