package dev.treadmill.move.compiler.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.treadmill.move.compiler.source.Diagnostic;
import dev.treadmill.move.compiler.source.Diagnostics;
import dev.treadmill.move.compiler.source.Rejection;
import dev.treadmill.move.compiler.source.Span;
import dev.treadmill.types.Hash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Keeps one checkout for each repository and revision, fetched with the {@code git} command. */
public record GitCache(Path folder, boolean mayFetch, boolean refreshBranches) {
  private static final int TIMEOUT_MINUTES = 10;

  /** The folder that holds {@code revision} of a repository. */
  Path checkout(String url, String revision, Span reference, Diagnostics diagnostics) {
    if (url.startsWith("-") || revision.startsWith("-")) {
      throw new Rejection(reference, "a repository or revision cannot start with `-`");
    }
    String key = Hash.sha3((url + "\n" + revision).getBytes(UTF_8)).toString().substring(2, 18);
    Path checkout =
        folder.resolve(
            url.replaceAll("(\\.git)?/*$", "").replaceAll(".*[/:]|[^\\w-]", "") + "-" + key);
    boolean cached = Files.isDirectory(checkout);
    if (!cached && !mayFetch) {
      throw new Rejection(
          Diagnostic.error(reference, url + " has not been fetched, and fetching is turned off")
              .hint("build once without --offline"));
    }
    try {
      if (!cached) {
        create(checkout, url, revision);
      } else if (mayFetch && refreshBranches && !isCommit(revision)) {
        fetch(checkout, url, revision);
      }
    } catch (IOException e) {
      String failure = "cannot fetch " + revision + " of " + url + ": " + e.getMessage();
      if (!cached) {
        throw new Rejection(reference, failure);
      }
      diagnostics.report(
          Diagnostic.warning(reference, failure).hint("the copy that was fetched earlier is used"));
    }
    return checkout;
  }

  private static boolean isCommit(String revision) {
    return revision.matches("[0-9a-f]{7,64}");
  }

  /** Fetches beside the cache and then renames, so that no build ever sees half a checkout. */
  private void create(Path checkout, String url, String revision) throws IOException {
    Path staging = Files.createTempDirectory(Files.createDirectories(folder), "fetching-");
    try {
      git(staging, "init", "--quiet");
      fetch(staging, url, revision);
      Files.move(staging, checkout, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(checkout)) { // If it is, another build got there first.
        throw e;
      }
    } finally {
      Folders.delete(staging);
    }
  }

  private static void fetch(Path checkout, String url, String revision) throws IOException {
    String commit = "FETCH_HEAD";
    try {
      git(checkout, "fetch", "--quiet", "--depth=1", url, revision);
    } catch (IOException e) {
      if (!isCommit(revision)) {
        throw e;
      }
      // An abbreviated commit can only be found in the whole history.
      git(checkout, "fetch", "--quiet", "--tags", url, "+refs/heads/*:refs/remotes/origin/*");
      commit = revision;
    }
    git(checkout, "checkout", "--quiet", "--force", "--detach", commit);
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
