package dev.treadmill.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.types.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Function;

/** Reading and writing the files that a user names. Each failure names the file and the cause. */
public final class UserFiles {
  private UserFiles() {}

  public static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Decodes text however an editor has saved it, and hands it to a parser. */
  public static <T> T read(Path file, Function<String, T> parser) {
    try {
      return parser.apply(TextFiles.decode(bytes(file)));
    } catch (IllegalArgumentException e) {
      throw new CommandException("Cannot read " + file + ". " + e.getMessage());
    }
  }

  /** Makes the folders that are missing. */
  public static void write(Path file, byte[] content) {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.write(file, content);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  /**
   * Writes a file that only its owner can read, and in one step, so that no key is half replaced.
   */
  public static void writeSecret(Path file, byte[] content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      // A temporary file is its owner's alone from the start.
      Path next = Files.createTempFile(Files.createDirectories(target.getParent()), ".next", "");
      Files.move(Files.write(next, content), target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** Hides a file from the git checkout around it, if there is one, and edits no tracked file. */
  public static void hideFromGit(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    for (Path root = absolute.getParent(); root != null; root = root.getParent()) {
      if (Files.exists(root.resolve(".git"))) {
        // A linked work tree has a file there, and no list of its own.
        Path list =
            root.resolve(
                Files.isDirectory(root.resolve(".git")) ? ".git/info/exclude" : ".gitignore");
        String pattern =
            "/"
                + root.relativize(absolute)
                    .toString()
                    .replace(File.separatorChar, '/')
                    .replaceAll("[*?\\[\\\\]", "\\\\$0");
        String known = Files.exists(list) ? new String(bytes(list), UTF_8) : "";
        if (known.lines().noneMatch(pattern::equals)) {
          write(
              list, known + (known.isEmpty() || known.endsWith("\n") ? "" : "\n") + pattern + "\n");
        }
        return;
      }
    }
  }

  public static CommandException unreadable(Path file, IOException failure) {
    return new CommandException("Cannot read " + file + ". " + cause(failure));
  }

  public static CommandException unwritable(Path file, IOException failure) {
    return new CommandException("Cannot write " + file + ". " + cause(failure));
  }

  private static String cause(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "There is no such file.";
    }
    return failure instanceof java.nio.file.AccessDeniedException
        ? "Permission is denied."
        : failure.getMessage() + ".";
  }
}
