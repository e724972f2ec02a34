package dev.treadmill.cli.market;

import picocli.CommandLine.Option;

/** The options for the links that wallets show with a token. */
final class Links {
  @Option(names = "--icon-uri", paramLabel = "URI", description = "The token's icon.")
  String icon = "";

  @Option(names = "--project-uri", paramLabel = "URI", description = "The project's site.")
  String project = "";

  boolean isEmpty() {
    return icon.isEmpty() && project.isEmpty();
  }
}
