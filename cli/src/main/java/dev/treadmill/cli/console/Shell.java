package dev.treadmill.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Where one command line runs. Commands take all of it from here and none from the process, so that
 * tests can run them side by side.
 *
 * @param folder the working directory
 * @param isResident whether the process is one that outlives the command, and has no terminal
 */
public record Shell(
    Persona persona,
    Path folder,
    Map<String, String> variables,
    BufferedReader in,
    PrintWriter out,
    PrintWriter err,
    boolean isResident) {
  /** Not an exception, since nothing on its way up should take it for the command's failure. */
  public static final class OwnProcessNeeded extends Error {}

  /** The top command, through which every other finds its shell. */
  public interface Root {
    Shell shell();
  }

  public static Shell ofProcess(Persona persona, PrintWriter out, PrintWriter err) {
    return new Shell(
        persona,
        Path.of(""),
        System.getenv(),
        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
        out,
        err,
        false);
  }

  /**
   * Starts the command afresh in a process of its own, unless it has one. That is for what never
   * ends or starts another program, and must come before the command has changed anything.
   */
  public void requireOwnProcess() {
    if (isResident) {
      throw new OwnProcessNeeded();
    }
  }

  public static Shell of(CommandSpec command) {
    return ((Root) command.root().userObject()).shell();
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }

  public Path home() {
    return Path.of(variable("HOME").orElseGet(() -> System.getProperty("user.home")));
  }

  /** Writes progress or a remark. */
  public void note(String line) {
    err.println(Terminal.escape(line));
    err.flush();
  }

  /** Returns the answer, which is empty if nobody is there to give one. */
  public String ask(String question) {
    err.print(Terminal.escape(question) + " ");
    err.flush();
    try {
      String answer = in.readLine();
      if (answer == null) {
        err.println();
      }
      return answer == null ? "" : answer.strip();
    } catch (IOException e) {
      throw new CommandException("Cannot read an answer: " + e.getMessage());
    }
  }
}
