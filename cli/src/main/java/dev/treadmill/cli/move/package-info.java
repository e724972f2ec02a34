/** The {@code treadmill move} commands, whose names and options follow {@code aptos move}. */
package dev.treadmill.cli.move;
