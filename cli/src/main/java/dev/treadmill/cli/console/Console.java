package dev.treadmill.cli.console;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.CompileException;
import dev.treadmill.rpc.json.Json;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command writes text, and whether it may take consent for granted. */
public final class Console {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = {"--assume-yes", "-y"},
      description = "Answer yes to any question.")
  public boolean assumeYes;

  @Option(names = "--assume-no", description = "Answer no to any question.")
  public boolean assumeNo;

  public Shell shell() {
    return Shell.of(command);
  }

  /** Asks, unless an option or the global configuration has answered. No answer is no. */
  public boolean agrees(String question) {
    if (assumeYes && assumeNo) {
      throw new CommandException(
          CommandException.USAGE, "Give --assume-yes or --assume-no, not both.");
    }
    if (assumeYes || assumeNo) {
      return assumeYes;
    }
    Optional<Boolean> usual =
        shell().persona().isShim() ? GlobalConfig.of(shell()).defaultAnswer() : Optional.empty();
    return usual.orElseGet(() -> shell().ask(question + " [y/N]").matches("(?i)y|yes"));
  }

  /** Ends the command unless the user agrees. */
  public void confirm(String question) {
    if (!agrees(question)) {
      throw new CommandException("Aborted command. " + question + " To agree, give --assume-yes.");
    }
  }

  /** Asks before a file is written over. */
  public void confirmOverwrite(Path file) {
    if (Files.exists(file)) {
      confirm(file + " exists already. Overwrite it?");
    }
  }

  /** As {@link #succeed}, for a command that may have failed. Returns the exit code. */
  public int conclude(boolean succeeded, String failure) {
    if (succeeded) {
      succeed();
    } else if (shell().persona().isShim()) {
      Output.failure(shell(), failure);
    }
    return succeeded ? 0 : CommandException.FAILED;
  }

  /**
   * Ends a command that has printed all it had to say. A shim adds the result that scripts look
   * for.
   */
  public void succeed() {
    if (shell().persona().isShim()) {
      shell().out().println(PrettyJson.of(Json.object().put("Result", "Success")));
    }
  }

  /** Writes a result. It may quote source files, which anyone can have written. */
  public void print(String text) {
    write(shell().out(), text);
  }

  /** Writes progress or a diagnostic. */
  public void note(String text) {
    write(shell().err(), text);
  }

  private static void write(PrintWriter writer, String text) {
    for (String line : text.split("\r?\n", -1)) {
      writer.println(
          Arrays.stream(line.split("\t", -1)).map(Terminal::escape).collect(joining("\t")));
    }
    writer.flush();
  }

  /** Runs the compiler. Its errors are shown in full, and end the command. */
  public <T> T compiling(Supplier<T> job) {
    try {
      return job.get();
    } catch (CompileException e) {
      note(e.report());
      throw new CommandException(
          (shell().persona().isShim() ? "Move compilation failed: " : "") + e.summary());
    }
  }
}
