package dev.treadmill.move.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A repository in a test's folder. */
record Git(Path folder) {
  static Git init(Path folder) throws IOException, InterruptedException {
    Git git = new Git(Files.createDirectories(folder));
    try {
      git.run("init", "--quiet");
    } catch (IOException e) {
      Assumptions.abort("git is not installed");
    }
    git.run("checkout", "--quiet", "-b", "trunk");
    return git;
  }

  /** Commits all that the folder holds, and returns the commit's short name. */
  String commit() throws IOException, InterruptedException {
    run("add", ".");
    run(
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
        "commit",
        "--quiet",
        "-m",
        "change");
    return run("rev-parse", "--short", "HEAD");
  }

  private String run(String... arguments) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
