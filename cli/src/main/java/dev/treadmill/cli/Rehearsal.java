package dev.treadmill.cli;

import dev.treadmill.cli.client.Endpoint;
import dev.treadmill.consensus.MiningMode;
import dev.treadmill.node.Node;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.storage.TemporaryFolder;
import dev.treadmill.storage.kv.NativeLibrary;
import dev.treadmill.types.Hash;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Goes once through what users do, so that the JVM can archive the classes that it loads. The start
 * script runs it after a build, and every later start maps that archive in place of reading the
 * jar.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Takes the cache folder, where it also leaves RocksDB's native library. */
  public static void main(String[] arguments) throws IOException {
    NativeLibrary.unpackTo(Path.of(arguments[0]));

    try (TemporaryFolder scratch = TemporaryFolder.create()) {
      rehearse(scratch.path());
    }
  }

  private static void rehearse(Path scratch) throws IOException {
    Preload.begin();
    run(
        "start",
        "--port",
        "0",
        "--data-dir",
        scratch.toString(),
        "--ephemeral"); // Parses, and stops at the clash.
    NodeLog log = new NodeLog(silent());
    NodeConfig config =
        new NodeConfig(
            new NodeConfig.Storage(
                Optional.of(scratch.resolve("chain")), false, false, Optional.empty()),
            NodeConfig.Network.FREE_PORTS,
            Optional.empty(),
            new MiningMode.Instant(),
            Clock.systemUTC(),
            log::debug);
    try (Node node = Node.start(config, log::block)) {
      String url = Objects.requireNonNull(node.api().node().endpoints().get("json_rpc"));
      new Banner(node, config).lines();
      node.warmUp().join();
      read(url, node.chain().latest().transaction(0).orElseThrow().hash());
      String counter = scratch.resolve("counter").toString();
      run("fund", "0xb0b", "--url", url);
      run("transfer", "0xb0b", "1", "--url", url);
      run("balance", "1", "--url", url);
      run("swap", "trade", "1", "APT", "USD", "--url", url);
      run("move", "init", "--name", "Counter", "--template", "counter", "--package-dir", counter);
      run("move", "test", "--package-dir", counter);
      run("move", "publish", "--package-dir", counter, "--url", url);
      log.finish();
    }
  }

  /** What an SDK asks of the REST API and the indexer. */
  private static void read(String url, Hash transaction) {
    Endpoint client = new Endpoint(url, Optional.empty(), Duration.ofSeconds(30));
    for (String path :
        List.of(
            "",
            "/accounts/0x1",
            "/accounts/0x1/module/coin",
            "/transactions/wait_by_hash/" + transaction)) {
      client.get("/v1" + path, Endpoint.JSON);
    }
    String query =
        "{ current_fungible_asset_balances(where: {amount: {_gt: 0}}, limit: 1) { amount } }";
    client.post("/v1/graphql", "application/json", Json.toBytes(Json.object().put("query", query)));
  }

  private static void run(String... commandLine) {
    Main.run(commandLine, silent(), silent());
  }

  private static PrintWriter silent() {
    return new PrintWriter(java.io.Writer.nullWriter());
  }
}
