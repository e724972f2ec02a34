package dev.treadmill.node.testing;

import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.node.Node;
import dev.treadmill.node.NodeConfig;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real node in this process, on free ports, whose wall clock the test moves. */
public final class TestNode extends Client implements AutoCloseable {
  private final Node node;
  private final TestClock clock;
  private final List<String> debugLines;

  private TestNode(Node node, TestClock clock, List<String> debugLines) {
    super(node.api().node().endpoints().get("json_rpc"), clock);
    this.node = node;
    this.clock = clock;
    this.debugLines = debugLines;
  }

  public static TestNode start() {
    return start(new MiningMode.Instant());
  }

  public static TestNode start(MiningMode mining) {
    return start(NodeConfig.Storage.MEMORY, Optional.empty(), mining);
  }

  /** For clients that take expiry from the real clock, such as the command line. */
  public static TestNode startOnWallClock() {
    TestNode node = start();
    node.clock.advance(Duration.between(node.clock.instant(), Instant.now()));
    return node;
  }

  public static TestNode startIn(Path folder) {
    return start(
        new NodeConfig.Storage(Optional.of(folder), false, false, Optional.empty()),
        Optional.empty(),
        new MiningMode.Instant());
  }

  public static TestNode start(
      NodeConfig.Storage storage, Optional<GenesisConfig> genesis, MiningMode mining) {
    TestClock clock = new TestClock();
    List<String> debugLines = new CopyOnWriteArrayList<>();
    NodeConfig config =
        new NodeConfig(
            storage, NodeConfig.Network.FREE_PORTS, genesis, mining, clock, debugLines::add);
    return new TestNode(Node.start(config, block -> {}), clock, debugLines);
  }

  public Node node() {
    return node;
  }

  public TestClock clock() {
    return clock;
  }

  /** What Move has printed. */
  public List<String> debugLines() {
    return debugLines;
  }

  @Override
  public void close() {
    node.close();
  }
}
