package dev.treadmill.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What Jazzer calls, with the name of a {@link Parser} as its argument. */
public final class FuzzTarget {
  private static Parser parser = Parser.BCS;

  private FuzzTarget() {}

  /** Starts a corpus for each parser under the given folder, and prints their names. */
  public static void main(String[] arguments) throws IOException {
    for (Parser each : Parser.values()) {
      Files.write(
          Files.createDirectories(Path.of(arguments[0], each.name())).resolve("sample"),
          each.sample());
      System.out.println(each);
    }
  }

  public static void fuzzerInitialize(String[] arguments) {
    parser = Parser.valueOf(arguments[0]);
    parser.accepts(parser.sample());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    parser.accepts(input);
  }
}
