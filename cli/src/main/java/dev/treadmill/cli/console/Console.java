package dev.treadmill.cli.console;

import static java.util.stream.Collectors.joining;

import dev.treadmill.move.compiler.CompileException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where the {@code move} commands write, and whether they may take consent for granted. */
public final class Console {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = {"--assume-yes", "-y"},
      description = "Answer yes to any question.")
  public boolean assumeYes;

  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Writes a result. It may quote source files, which anyone can have written. */
  public void print(String text) {
    write(out(), text);
  }

  /** Writes progress or a diagnostic. */
  public void note(String text) {
    write(command.commandLine().getErr(), text);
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
      throw new CommandException(e.summary());
    }
  }
}
