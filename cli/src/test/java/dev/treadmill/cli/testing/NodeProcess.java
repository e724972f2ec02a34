package dev.treadmill.cli.testing;

import dev.treadmill.cli.Main;
import dev.treadmill.node.testing.Client;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** {@code treadmill start} as a process of its own, which a test can kill. */
public final class NodeProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader output;
  private final Client client;

  public NodeProcess(Path folder, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // A killed JVM leaves its temporary files behind, so they go where the test cleans up.
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx512m",
            "-Djava.io.tmpdir=" + folder));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("start", "--port", "0", "--data-dir", folder.toString()));
    command.addAll(List.of(options));
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    output = process.inputReader(StandardCharsets.UTF_8);
    client =
        new Client(awaitLine("JSON-RPC").substring("JSON-RPC".length()).strip(), Clock.systemUTC());
    awaitLine("Setup is complete");
  }

  public Client client() {
    return client;
  }

  /** Reads the output up to the first line that holds {@code text}. */
  public String awaitLine(String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.contains(text)) {
        return line;
      }
      seen.append(line).append('\n');
    }
    throw new AssertionError("The node ended without printing '" + text + "':\n" + seen);
  }

  /** Sends SIGTERM, and returns the exit code. */
  public int stop() {
    process.toHandle().destroy();
    return process.onExit().join().exitValue();
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
