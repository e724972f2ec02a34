package dev.treadmill.cli;

import dev.treadmill.cli.console.Shell;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a completion script for Bash and Zsh.",
    footer = "%nTo use it: source <(treadmill completion)")
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;

  @Override
  public void run() {
    Shell shell = Shell.of(spec);
    shell
        .out()
        .print(AutoComplete.bash(shell.persona().command(), Commands.along(shell, List.of())));
  }
}
