package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.cli.console.Unsupported;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The CLI that a shim hides on the {@code PATH}, which gets what Treadmill cannot do. */
final class NextCli {
  private static final Set<String> ITS_OWN =
      Set.of(
          "move coverage bytecode",
          "move fmt",
          "move lint",
          "move prove",
          "move document",
          "move doc",
          "move disassemble",
          "move decompile",
          "move show",
          "governance",
          "stake",
          "update",
          "workspace");

  /** Set for the next CLI, so that one which is Treadmill after all does not hand back. */
  private static final String HANDED_ON = "TREADMILL_HANDED_ON";

  private NextCli() {}

  /** Whether a command, with the program's name before it, is known to be the Aptos CLI's. */
  static boolean has(String command) {
    return ITS_OWN.contains(command.substring(command.indexOf(' ') + 1));
  }

  /** Returns the exit code. */
  static int handOn(Shell shell, List<String> words, Unsupported lack) {
    String name = shell.persona().command();
    if (!shell.persona().isShim()) {
      Output.failure(shell, lack.getMessage() + " The Aptos CLI has.");
      return CommandException.USAGE;
    }
    Optional<Path> next =
        shell.variable(HANDED_ON).isPresent() ? Optional.empty() : find(shell, name);
    if (next.isEmpty()) {
      Output.failure(
          shell,
          lack.getMessage()
              + " It would go to the next `"
              + name
              + "` on the PATH, and there is none.");
      return CommandException.FAILED;
    }
    shell.requireOwnProcess();
    shell.note(lack.getMessage() + " Running " + next.get() + ".");
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of(next.get().toString()), words.stream()).toList());
    command.environment().put(HANDED_ON, "1");
    try {
      return command
          .directory(shell.folder().toAbsolutePath().toFile())
          .inheritIO()
          .start()
          .onExit()
          .join()
          .exitValue();
    } catch (IOException e) {
      Output.failure(shell, "Cannot run " + next.get() + ". " + e.getMessage());
      return CommandException.FAILED;
    }
  }

  private static Optional<Path> find(Shell shell, String name) {
    return shell.variable("PATH").stream()
        .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
        .map(folder -> shell.folder().resolve(folder).resolve(name).toAbsolutePath())
        .filter(
            file ->
                Files.isRegularFile(file) && Files.isExecutable(file) && !ShimCommand.isShim(file))
        .findFirst();
  }
}
