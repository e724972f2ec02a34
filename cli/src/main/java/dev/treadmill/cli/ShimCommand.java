package dev.treadmill.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.cli.console.CommandException;
import dev.treadmill.cli.console.Output;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.UserFiles;
import dev.treadmill.rpc.json.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "shim",
    description = "Put `aptos` and `movement` into a folder, to place first on the PATH.")
final class ShimCommand implements Runnable {
  private static final String HEADER = "#!/bin/sh\n# Written by `treadmill shim`.\n";

  @Parameters(paramLabel = "DIR", description = "It is made if need be.")
  Path folder;

  @Mixin Output output;

  static boolean isShim(Path file) {
    try (InputStream content = Files.newInputStream(file)) {
      return new String(content.readNBytes(HEADER.length()), UTF_8).equals(HEADER);
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void run() {
    Path place = folder.toAbsolutePath().normalize();
    List<Persona> names = List.of(Persona.APTOS, Persona.MOVEMENT);
    for (Persona name : names) {
      Path file = place.resolve(name.command());
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isShim(file)) {
        throw new CommandException(
            file + " is another program, so nothing was written. Choose a folder of its own.");
      }
    }
    for (Persona name : names) {
      Path file = place.resolve(name.command());
      UserFiles.write(
          file, HEADER + "exec " + launcher() + " " + Main.AS + name.command() + " \"$@\"\n");
      if (!file.toFile().setExecutable(true, false)) {
        throw new CommandException("Cannot make " + file + " executable.");
      }
    }
    output.print(
        Json.object().put("folder", place.toString()),
        List.of(
            "Wrote aptos and movement to " + place + ". To use them:",
            "  export PATH=" + quoted(place.toString()) + ":\"$PATH\""));
  }

  /** The start script that ran this command, or without one, this JVM. */
  private static String launcher() {
    String script = System.getProperty("treadmill.launcher");
    if (script != null) {
      return quoted(script);
    }
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    return quoted(Path.of(System.getProperty("java.home"), "bin", "java").toString())
        + " -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "
        + quoted(classPath)
        + " "
        + Main.class.getName();
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
