package dev.treadmill.cli.move;

import picocli.CommandLine.Command;

/** The {@code treadmill move} group of commands. */
@Command(
    name = "move",
    description = "Build, test, publish and call Move packages.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      InitCommand.class,
      BuildCommand.class,
      TestCommand.class,
      PublishCommand.class,
      RunCommand.class,
      RunScriptCommand.class,
      ViewCommand.class,
      MigrateCommand.class
    })
public final class MoveCommand {}
