package dev.treadmill.cli.move;

import dev.treadmill.cli.console.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the files that a command was asked for. */
public final class ReportFiles {
  private ReportFiles() {}

  /** Makes the file's folder if need be. */
  public static void write(Path file, String text) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new CommandException(
          "Cannot write " + file + " (" + e.getClass().getSimpleName() + ").");
    }
  }
}
