package dev.treadmill.cli.move;

import dev.treadmill.rpc.json.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a framework where there is no manifest to do so. */
final class FrameworkOptions {
  @Option(
      names = "--framework-git-rev",
      paramLabel = "REV",
      description = "A revision of the Aptos framework. Default: mainnet.")
  @Nullable String revision;

  @Option(
      names = "--framework-local-dir",
      paramLabel = "DIR",
      description = "A local copy of the Aptos framework.")
  @Nullable String folder;

  boolean isGiven() {
    return revision != null || folder != null;
  }

  /** The body of a manifest's {@code [dependencies.AptosFramework]}. */
  String dependency() {
    if (folder != null) {
      return "local = " + Json.toText(Json.text(folder));
    }
    return """
        git = "https://github.com/aptos-labs/aptos-framework.git"
        rev = %s
        subdir = "aptos-framework"\
        """
        .formatted(Json.toText(Json.text(revision == null ? "mainnet" : revision)));
  }
}
