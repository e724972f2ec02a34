/** What a command has of its surroundings: its name, the terminal, files and the environment. */
package dev.treadmill.cli.console;
