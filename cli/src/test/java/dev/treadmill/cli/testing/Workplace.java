package dev.treadmill.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.treadmill.cli.Main;
import dev.treadmill.cli.console.Persona;
import dev.treadmill.cli.console.Shell;
import dev.treadmill.rpc.json.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A user's folder and home, in which command lines run in this process. */
public final class Workplace {
  private final Path folder;
  private final Map<String, String> variables = new HashMap<>();

  /** {@code url} is where a local node is looked for. */
  public Workplace(Path folder, String url) {
    this.folder = folder;
    variables.put("HOME", folder.resolve("home").toString());
    variables.put("TREADMILL_URL", url);
  }

  public Workplace with(String variable, Object value) {
    variables.put(variable, value.toString());
    return this;
  }

  public Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /**
   * Runs a line such as {@code aptos move test}, whose words have no spaces, with nobody to answer.
   */
  public Cli run(String line) {
    return answering("", line);
  }

  public Cli answering(String input, String line) {
    List<String> words = List.of(line.split(" "));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Shell shell =
        new Shell(
            Persona.valueOf(words.get(0).toUpperCase(Locale.ROOT)),
            folder,
            variables,
            new BufferedReader(new java.io.StringReader(input)),
            new PrintWriter(out),
            new PrintWriter(err),
            false);
    return new Cli(Main.run(shell, words.subList(1, words.size())), out.toString(), err.toString());
  }

  /** The {@code Result} of a shim's command that must succeed. */
  public JsonNode result(String line) {
    Cli done = run(line);
    assertThat(done.exitCode()).as("%s%n%s%s", line, done.out(), done.err()).isZero();
    return closing(done).get("Result");
  }

  /** The {@code Error} of a shim's command that must fail. */
  public String error(String line) {
    Cli done = run(line);
    assertThat(done.exitCode()).as("%s%n%s%s", line, done.out(), done.err()).isEqualTo(1);
    return closing(done).get("Error").asText();
  }

  private static JsonNode closing(Cli done) {
    return Json.parseTrusted(done.out().replaceFirst("(?ms)\\A.*?^(?=\\{)", "").getBytes(UTF_8));
  }
}
