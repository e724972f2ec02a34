package dev.treadmill.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What scripts give to {@code aptos node run-localnet}, and what they wait for it to say. */
final class LocalnetOptions {
  /** These ask for what is so here in any case. */
  @Option(
      names = {
        "--assume-yes",
        "-y",
        "--assume-no",
        "--with-faucet",
        "--with-indexer-api",
        "--use-host-postgres",
        "--skip-metadata-apply",
        "--do-not-delegate",
        "--performance",
        "--no-txn-stream",
        "--log-to-stdout"
      },
      hidden = true)
  boolean[] implied = {};

  /** These are for the indexer's containers, of which there are none here. */
  @Option(
      names = {
        "--processors",
        "--postgres-database",
        "--postgres-user",
        "--postgres-port",
        "--host-postgres-host",
        "--host-postgres-port",
        "--host-postgres-password"
      },
      hidden = true)
  String[] ofContainers = {};

  @Option(names = "--existing-hasura-url", hidden = true)
  @Nullable String hasura;

  @Option(
      names = {"--config-path", "--test-config-override"},
      hidden = true)
  @Nullable Path nodeConfig;

  /** A warning for each option that is not followed, where that could matter. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (hasura != null) {
      warnings.add(
          "warning: --existing-hasura-url has no effect, since the node serves the indexer's API itself");
    }
    if (nodeConfig != null) {
      warnings.add(
          "warning: "
              + nodeConfig
              + " configures an Aptos node, and is not read. --port chooses the port.");
    }
    return warnings;
  }

  /** The line by which each service says that it is ready, given the node's endpoints by name. */
  static List<String> readiness(Map<String, String> endpoints) {
    return Stream.of(
            Map.entry("rest", "Node API"),
            Map.entry("grpc", "Transaction stream"),
            Map.entry("faucet", "Faucet"),
            Map.entry("graphql", "Indexer API"))
        .filter(service -> endpoints.containsKey(service.getKey()))
        .map(
            service ->
                service.getValue() + " is ready. Endpoint: " + endpoints.get(service.getKey()))
        .toList();
  }
}
