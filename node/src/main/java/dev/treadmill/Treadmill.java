package dev.treadmill;

import dev.treadmill.consensus.MiningMode;
import dev.treadmill.genesis.GenesisConfig;
import dev.treadmill.genesis.GenesisException;
import dev.treadmill.genesis.GenesisFile;
import dev.treadmill.node.ForkedNetwork;
import dev.treadmill.node.Node;
import dev.treadmill.node.NodeConfig;
import dev.treadmill.node.Service;
import dev.treadmill.node.StartupException;
import dev.treadmill.rpc.http.AllowedHosts;
import dev.treadmill.rpc.json.Json;
import dev.treadmill.types.Times;
import dev.treadmill.types.transaction.ChainId;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A node inside this JVM. Any number can run side by side.
 *
 * <pre>{@code
 * try (var node = Treadmill.builder().start()) {
 *   Account alice = node.client().newAccount();
 *   node.client().call(alice, "0x1::aptos_account::transfer", "0xb0b", 100);
 * }
 * }</pre>
 *
 * <p>This package and {@code dev.treadmill.junit} are the stable API. Every other is internal.
 */
public final class Treadmill implements AutoCloseable {
  private final Node node;
  private final Client client;

  private Treadmill(Node node) {
    this.node = node;
    this.client = new Client(node);
  }

  /** By default a node keeps its chain in memory, and listens on free loopback ports. */
  public static Builder builder() {
    return new Builder();
  }

  public Client client() {
    return client;
  }

  /** The main port: JSON-RPC, the faucet, and under {@code /v1} the REST API. */
  public URI url() {
    return URI.create(endpoint("json_rpc"));
  }

  /** The host and port of gRPC. */
  public String grpcTarget() {
    return endpoint("grpc");
  }

  /** The funded genesis accounts. */
  public List<Account> accounts() {
    return node.api().node().accounts().get().stream()
        .map(key -> new Account(key.address(), Optional.of(key)))
        .toList();
  }

  /** Marks the present, and returns an id that can be reverted to any number of times. */
  public long snapshot() {
    return client.invoke("dev_snapshot", Json.object()).asLong();
  }

  public void revert(long snapshot) {
    client.invoke("dev_revert", Json.object().put("id", snapshot));
  }

  /** The chain's present time. */
  public Instant now() {
    return Times.instant(node.chain().clock().nowMicros());
  }

  /** Moves the chain's clock forward by whole seconds. */
  public void increaseTime(Duration duration) {
    client.invoke("dev_increaseTime", Json.object().put("seconds", duration.toSeconds()));
  }

  public void setTime(Instant time) {
    client.invoke("dev_setTime", Json.object().put("timestamp", time.toString()));
  }

  /** Holds the clock at a time, so that every block has it, until {@link #setTime} lets it run. */
  public void freezeTime(Instant time) {
    client.invoke(
        "dev_setTime", Json.object().put("timestamp", time.toString()).put("frozen", true));
  }

  @Override
  public void close() {
    node.close();
  }

  private String endpoint(String name) {
    return Objects.requireNonNull(node.api().node().endpoints().get(name));
  }

  /** The settings of a node that is yet to start. */
  public static final class Builder {
    private Optional<Path> folder = Optional.empty();
    private Optional<Path> genesisFile = Optional.empty();
    private Optional<ChainId> chainId = Optional.empty();
    private Optional<Long> randomnessSeed = Optional.empty();
    private Consumer<String> debugOutput = line -> System.out.println("[debug] " + line);
    private Optional<String> network = Optional.empty();
    private Optional<Long> forkVersion = Optional.empty();
    private Optional<String> forkFramework = Optional.empty();
    private Optional<String> forkApiKey =
        Optional.ofNullable(System.getenv(ForkedNetwork.KEY_VARIABLE));
    private int port;
    private boolean strict;

    private Builder() {}

    /** Keeps the chain in a folder, and continues the one that is there. */
    public Builder dataDir(Path path) {
      folder = Optional.of(path);
      return this;
    }

    public Builder genesisFile(Path path) {
      genesisFile = Optional.of(path);
      return this;
    }

    public Builder chainId(int id) {
      chainId = Optional.of(new ChainId(id));
      return this;
    }

    /** Makes on-chain randomness the same in every run. */
    public Builder randomnessSeed(long seed) {
      randomnessSeed = Optional.of(seed);
      return this;
    }

    /** Continues a network's state. Takes a fullnode's URL, or a name such as {@code mainnet}. */
    public Builder fork(String urlOrName) {
      network = Optional.of(urlOrName);
      return this;
    }

    /** By default, the network's latest. */
    public Builder forkVersion(long version) {
      forkVersion = Optional.of(version);
      return this;
    }

    /** Takes {@code network} or {@code builtin}. By default, the network's runs if it can. */
    public Builder forkFramework(String whose) {
      forkFramework = Optional.of(whose);
      return this;
    }

    /** By default, that in the variable {@code TREADMILL_FORK_API_KEY}. */
    public Builder forkApiKey(String key) {
      forkApiKey = Optional.of(key);
      return this;
    }

    public Builder port(int number) {
      port = number;
      return this;
    }

    /**
     * Refuses what a fullnode or the hosted indexer would, where by default the node only warns.
     */
    public Builder strict() {
      strict = true;
      return this;
    }

    /** Where Move's {@code debug::print} goes. By default, to standard output. */
    public Builder debugOutput(Consumer<String> lines) {
      debugOutput = lines;
      return this;
    }

    /** Returns once the node answers. */
    public Treadmill start() {
      try {
        NodeConfig config =
            new NodeConfig(
                new NodeConfig.Storage(folder, false, false, Optional.empty()),
                new NodeConfig.Network(
                    Optional.empty(),
                    Map.of(Service.MAIN, port, Service.GRPC, 0),
                    new AllowedHosts(Set.of()),
                    true,
                    strict),
                genesis(),
                new MiningMode.Instant(),
                Clock.systemUTC(),
                debugOutput::accept,
                forkApiKey);
        return new Treadmill(Node.start(config, block -> {}));
      } catch (StartupException | GenesisException e) {
        throw new TreadmillException(e.getMessage());
      }
    }

    private Optional<GenesisConfig> genesis() {
      if (Stream.of(genesisFile, chainId, randomnessSeed, network, forkVersion, forkFramework)
          .allMatch(Optional::isEmpty)) {
        return Optional.empty();
      }
      GenesisConfig base = genesisFile.map(GenesisFile::read).orElse(GenesisConfig.DEFAULT);
      GenesisConfig named = chainId.map(base::withChainId).orElse(base);
      return Optional.of(
          randomnessSeed
              .map(named::withRandomnessSeed)
              .orElse(named)
              .withFork(network, forkVersion, forkFramework));
    }
  }
}
