package dev.treadmill.cli.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.Main;
import dev.treadmill.node.testing.Client;
import dev.treadmill.rpc.json.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
public record Cli(int exitCode, String out, String err) {
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** Runs a command against a node. */
  public static Cli at(Client node, Object... arguments) {
    return run(
        Stream.concat(Stream.of(arguments), Stream.of("--url", node.http().url())).toArray());
  }

  public JsonNode json() {
    return Json.parseTrusted(out.getBytes(StandardCharsets.UTF_8));
  }
}
