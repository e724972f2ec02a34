package dev.treadmill.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.DerivedAccounts;
import dev.treadmill.node.Node;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.Version;
import dev.treadmill.rpc.api.Fork;
import dev.treadmill.rpc.api.NodeDescription;
import dev.treadmill.types.Octas;
import dev.treadmill.types.crypto.Ed25519Key;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a node shows once it has started: its accounts, its chain and its endpoints. */
record Banner(Node node, NodeConfig config) {
  private static final Map<String, String> LABELS =
      Map.of(
          "json_rpc",
          "JSON-RPC",
          "rest",
          "REST",
          "faucet",
          "Faucet",
          "graphql",
          "GraphQL",
          "grpc",
          "gRPC");

  ObjectNode json() {
    NodeDescription description = node.api().node();
    return node.api().describe().set("accounts", description.accountsToJson());
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("Treadmill " + Version.NUMBER, ""));
    DerivedAccounts accounts = node.accounts();
    if (accounts.count() > 0) {
      lines.add(
          "Accounts, with "
              + Octas.format(accounts.balance())
              + " each at genesis. Never use these keys on a real network.");
      List<Ed25519Key> keys = node.api().node().accounts().get();
      for (int i = 0; i < keys.size(); i++) {
        lines.add("%3s  %s".formatted(i, keys.get(i).address()));
        lines.add("     " + keys.get(i).export());
      }
      lines.add("");
      lines.add(row("Mnemonic", accounts.mnemonic().phrase()));
    }
    node.api()
        .fork()
        .map(Fork::toJson)
        .ifPresent(
            fork -> {
              lines.add(
                  row(
                      "Fork",
                      fork.get("network").asText()
                          + " at version "
                          + fork.get("version").asText()));
              lines.add(
                  row(
                      "Framework",
                      (fork.get("framework").asText().equals("network")
                              ? "the network's, "
                              : "the built-in one, ")
                          + fork.get("reason").asText()));
            });
    lines.add(row("Chain id", node.chain().id().toString()));
    lines.add(
        row(
            "Blocks",
            "made "
                + describe(config.mining())
                + ", now at height "
                + node.chain().latest().head().height()));
    lines.add(row("Data", config.storage().folder().map(Path::toString).orElse("in memory")));
    lines.add("");
    Map<String, String> endpoints = node.api().node().endpoints();
    lines.add(row("Explorer", endpoints.get("json_rpc") + "/"));
    endpoints.forEach((name, url) -> lines.add(row(LABELS.getOrDefault(name, name), url)));
    lines.add("");
    return lines;
  }

  static String describe(MiningMode mode) {
    if (mode instanceof MiningMode.Interval interval) {
      return "every " + interval.period().toMillis() + " ms";
    }
    return mode instanceof MiningMode.Manual ? "on request" : "at once";
  }

  private static String row(String label, String value) {
    return label + " ".repeat(Math.max(1, 10 - label.length())) + value;
  }
}
