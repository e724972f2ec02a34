package dev.treadmill.rpc.operations;

import dev.treadmill.rpc.api.Api;
import java.util.List;

/** The {@code node_} family. */
final class NodeOperations {
  private NodeOperations() {}

  static List<Operation> of(Api api) {
    return List.of(
        Operation.of(
            "node_getInfo",
            "The node's version, chain id and endpoints, and the network that it is a fork of.",
            List.of(),
            call -> api.describe()),
        Operation.of(
            "node_getAccounts",
            "The funded genesis accounts, with their keys.",
            List.of(),
            call -> api.node().accountsToJson()));
  }
}
