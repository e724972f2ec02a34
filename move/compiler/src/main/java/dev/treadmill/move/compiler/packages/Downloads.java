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
import java.util.function.Consumer;

/**
 * The folder in which fetched dependencies are kept, and the rules for when they are fetched.
 *
 * @param refreshes whether what can change, such as a branch, is brought up to date
 * @param progress is told of each fetch as it begins
 */
public record Downloads(
    Path folder, boolean mayFetch, boolean refreshes, Consumer<String> progress) {
  /** Somewhere that files come from. Its {@code toString} names it to the user. */
  interface Origin {
    /** What sets it apart from every other origin. */
    String key();

    /** A word by which a person can tell its folder from the others. */
    String nickname();

    /** Whether it gives the same files every time. */
    boolean isFixed();

    /** Fills a folder that is empty, or that it has filled before. */
    void fetchInto(Path target) throws IOException;
  }

  /** The folder that holds the origin's files. Errors point at {@code reference}. */
  Path get(Origin origin, Span reference, Diagnostics diagnostics) {
    String digest = Hash.sha3(origin.key().getBytes(UTF_8)).toString().substring(2, 18);
    Path copy = folder.resolve(origin.nickname().replaceAll("[^\\w-]", "") + "-" + digest);
    boolean cached = Files.isDirectory(copy);
    if (!cached && !mayFetch) {
      throw new Rejection(
          Diagnostic.error(reference, origin + " has not been fetched, and fetching is turned off")
              .hint("build once without --offline"));
    }
    try {
      if (!cached) {
        progress.accept("Fetching " + origin);
        create(copy, origin);
      } else if (mayFetch && refreshes && !origin.isFixed()) {
        progress.accept("Updating " + origin);
        origin.fetchInto(copy);
      }
    } catch (IOException e) {
      String failure = "cannot fetch " + origin + ": " + e.getMessage();
      if (!cached) {
        throw new Rejection(reference, failure);
      }
      diagnostics.report(
          Diagnostic.warning(reference, failure).hint("the copy that was fetched earlier is used"));
    }
    return copy;
  }

  /** Fetches beside the cache and then renames, so that no build ever sees half a copy. */
  private void create(Path copy, Origin origin) throws IOException {
    Path staging = Files.createTempDirectory(Files.createDirectories(folder), "fetching-");
    try {
      origin.fetchInto(staging);
      Files.move(staging, copy, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(copy)) { // If it is, another build got there first.
        throw e;
      }
    } finally {
      Folders.delete(staging);
    }
  }
}
