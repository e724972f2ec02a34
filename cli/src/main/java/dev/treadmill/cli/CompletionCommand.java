package dev.treadmill.cli;

import java.util.Map;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Print a completion script for Bash and Zsh.",
    footer = "%nTo use it: source <(treadmill completion)")
final class CompletionCommand implements Runnable {
  private final Map<String, Supplier<Object>> commands;

  @Spec CommandSpec spec;

  CompletionCommand(Map<String, Supplier<Object>> commands) {
    this.commands = commands;
  }

  @Override
  public void run() {
    CommandLine root = spec.root().commandLine();
    commands.forEach(
        (name, command) -> {
          if (!root.getSubcommands().containsKey(name)) {
            root.addSubcommand(name, command.get());
          }
        });
    root.getOut().print(AutoComplete.bash(root.getCommandName(), root));
  }
}
