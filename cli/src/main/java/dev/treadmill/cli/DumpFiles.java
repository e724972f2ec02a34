package dev.treadmill.cli;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.consensus.Chain;
import dev.treadmill.storage.Dump;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Dumps and other binary files on the disk of whoever runs the command. */
final class DumpFiles {
  private DumpFiles() {}

  static byte[] read(Path file) {
    try {
      if (Files.size(file) > Dump.MAX_BYTES) {
        throw new CommandException(file + " has more than " + (Dump.MAX_BYTES >> 20) + " MiB.");
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new CommandException("There is no file " + file + ".");
    } catch (IOException e) {
      throw new CommandException("Cannot read " + file + ": " + e.getMessage());
    }
  }

  static Dump check(Path file) {
    try {
      return Chain.readDump(read(file));
    } catch (IllegalArgumentException e) {
      throw new CommandException("Cannot load " + file + ". " + e.getMessage());
    }
  }

  /** Whatever happens, the name holds either what it held before or the whole new dump. */
  static void write(Path file, byte[] dump) {
    try {
      Path folder =
          Files.createDirectories(
              Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
      Path draft = folder.resolve("." + file.getFileName() + "." + ProcessHandle.current().pid());
      try {
        Files.write(draft, dump, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new CommandException("Cannot write " + file + ": " + e);
    }
  }
}
