package dev.treadmill.move.compiler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * A revision of a repository, fetched with the {@code git} command.
 *
 * @param only the one folder that is wanted of a large repository; empty for all of it
 */
record GitRevision(String url, String revision, String only) implements Downloads.Origin {
  private static final int TIMEOUT_MINUTES = 10;

  /** Git sets these for a hook. A build in one must not write into the user's index or objects. */
  private static final Set<String> OF_ANOTHER_REPOSITORY =
      Set.of(
          "GIT_INDEX_FILE",
          "GIT_COMMON_DIR",
          "GIT_OBJECT_DIRECTORY",
          "GIT_ALTERNATE_OBJECT_DIRECTORIES",
          "GIT_QUARANTINE_PATH",
          "GIT_NAMESPACE");

  @Override
  public String key() {
    return url + "\n" + revision + (only.isEmpty() ? "" : "\n" + only);
  }

  @Override
  public String nickname() {
    return url.replaceAll("(\\.git)?/*$", "").replaceAll(".*[/:]", "");
  }

  @Override
  public boolean isFixed() {
    return isCommit(revision);
  }

  static boolean isCommit(String revision) {
    return revision.matches("[0-9a-f]{7,64}");
  }

  @Override
  public void fetchInto(Path checkout) throws IOException {
    if (url.startsWith("-") || revision.startsWith("-")) {
      throw new IOException("a repository or revision cannot start with `-`");
    }
    if (!Files.isDirectory(checkout.resolve(".git"))) {
      git(checkout, "init", "--quiet");
    }
    if (!only.isEmpty()) {
      git(checkout, "config", "core.sparseCheckout", "true");
      Files.writeString(
          Files.createDirectories(checkout.resolve(".git/info")).resolve("sparse-checkout"),
          "/" + only + "/\n");
    }
    String filter = only.isEmpty() ? "--no-filter" : "--filter=blob:none";
    String commit = "FETCH_HEAD";
    try {
      git(checkout, "fetch", "--quiet", filter, "--depth=1", url, revision);
    } catch (IOException e) {
      if (!isFixed()) {
        throw e;
      }
      // An abbreviated commit can only be found in the whole history.
      git(
          checkout,
          "fetch",
          "--quiet",
          filter,
          "--tags",
          url,
          "+refs/heads/*:refs/remotes/origin/*");
      commit = revision;
    }
    git(checkout, "checkout", "--quiet", "--force", "--detach", commit);
  }

  @Override
  public String toString() {
    return revision + " of " + url;
  }

  private static void git(Path directory, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("git", "--git-dir=.git"));
    command.addAll(List.of(arguments));
    Path log = Files.createTempFile("treadmill-git", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().keySet().removeAll(OF_ANOTHER_REPOSITORY);
    builder.environment().put("GIT_TERMINAL_PROMPT", "0");
    builder.environment().put("GIT_WORK_TREE", ".");
    try {
      Process process = builder.start();
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new IOException("git took more than " + TIMEOUT_MINUTES + " minutes");
      }
      if (process.exitValue() != 0) {
        throw new IOException(
            new String(Files.readAllBytes(log), UTF_8).lines().findFirst().orElse("git failed"));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      Files.deleteIfExists(log);
    }
  }
}
